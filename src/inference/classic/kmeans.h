/* K-means by Hartigan's single transfers, which end where no gene's move lowers the sum of squares.
 * A pass costs O(rows * k * columns). Labels come in normal form, and there are fewer than k
 * clusters only if there are fewer distinct rows. */
#ifndef TC_CLASSIC_KMEANS_H
#define TC_CLASSIC_KMEANS_H

#include "base/random.h"
#include "inference/classic/settings.h"
#include "inference/classic/tree.h"

/* A quick grouping to start chains and fits from: k-means++, then up to `passes` passes. */
tc_status tc_kmeans(tc_context *context, tc_matrix points, size_t k, size_t passes,
                    tc_random *random, size_t *labels);

typedef struct {
    tc_centres start;
    size_t restarts;  /* for the random starts */
    size_t early_cut; /* Tseng and Wong's p */
    size_t threads;
    const tc_tree *tree; /* of the start's linkage, if that needs one */
} tc_kmeans_plan;

/* The linkage that a start needs, or TC_NONE. */
size_t tc_kmeans_linkage(tc_centres start);

/* Runs to convergence, and keeps the least sum of squares. */
tc_status tc_kmeans_best(tc_context *context, tc_space space, size_t k, const tc_kmeans_plan *plan,
                         tc_random *random, size_t *labels);

#endif
