/* K-means, PAM or a tree, for the methods that cluster one set of points at several k. */
#ifndef TC_CLASSIC_ENGINE_H
#define TC_CLASSIC_ENGINE_H

#include "inference/classic/kmeans.h"
#include "inference/classic/settings.h"

/* Holds what all k share: the tree, or the dissimilarities and the first medoids. For one thread.
 */
typedef struct {
    tc_engine_kind kind;
    tc_space space;
    tc_kmeans_plan plan;
    tc_tree tree;
    tc_distances distances;
    size_t built, *first_medoids;
    size_t *medoids; /* PAM's latest, by label */
} tc_engine;

/* The settings must name an engine and a start, and not leave them to "auto". */
tc_status tc_engine_open(tc_pool *pool, tc_space space, const tc_classic_settings *settings,
                         size_t most_k, size_t threads, tc_engine *engine);

/* Labels count from 0, and `clusters` of them are in use: k, unless fewer points are distinct. */
tc_status tc_engine_run(tc_context *context, tc_engine *engine, size_t k, tc_random *random,
                        size_t *labels, size_t *clusters);

#endif
