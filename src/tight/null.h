/* Null tables, which have the data's covariance but no clusters, and q-values from them. */
#ifndef TC_TIGHT_NULL_H
#define TC_TIGHT_NULL_H

#include "base/random.h"
#include "data/profiles.h"

typedef struct {
    const tc_profiles *profiles;
    tc_matrix means;  /* genes x cells */
    double *centre;   /* the mean profile */
    tc_matrix axes;   /* the principal directions with any variance, each times its deviation */
    double *distance; /* by gene: Mahalanobis, from the centre */
} tc_null;

tc_status tc_null_prepare(tc_pool *pool, const tc_profiles *profiles, tc_null *null);

/* Fills genes x columns values. Each gene keeps its distance, its replicates' scatter and its gaps,
 * and gets a random direction. */
tc_status tc_null_draw(tc_context *context, const tc_null *null, tc_random *random, double *values);

/* The clusters are in order of falling evidence, and `evidence` lists the clusters of all `runs`
 * null tables. */
void tc_null_q_values(const double *evidence, size_t count, size_t runs, tc_cluster_result *cluster,
                      size_t clusters);

#endif
