#include "inference/classic/engine.h"

#include <string.h>

#include "inference/classic/pam.h"

tc_status tc_engine_open(tc_pool *pool, tc_space space, const tc_classic_settings *settings,
                         size_t most_k, size_t threads, tc_engine *engine)
{
    *engine = (tc_engine){
        .kind = settings->engine,
        .space = space,
        .plan = {settings->start, settings->restarts, settings->early_cut, threads, &engine->tree},
        .built = TC_MIN(most_k, space.points.rows)};
    if (engine->kind == TC_ENGINE_PAM) {
        TC_NEW(pool, engine->first_medoids, engine->built);
        TC_NEW(pool, engine->medoids, engine->built);
        TC_TRY(tc_distances_open(pool, space, true, &engine->distances));
        return tc_pam_build(pool->context, &engine->distances, &engine->built,
                            engine->first_medoids);
    }
    size_t linkage =
        engine->kind == TC_ENGINE_HCLUST ? settings->linkage : tc_kmeans_linkage(settings->start);
    return linkage == TC_NONE ? TC_OK
                              : tc_tree_grow(pool, space, (tc_linkage)linkage, &engine->tree);
}

tc_status tc_engine_run(tc_context *context, tc_engine *engine, size_t k, tc_random *random,
                        size_t *labels, size_t *clusters)
{
    *clusters = k = TC_MIN(k, engine->built);
    if (engine->kind == TC_ENGINE_HCLUST)
        return tc_tree_cut(context, &engine->tree, k, labels);
    if (engine->kind == TC_ENGINE_PAM) {
        memcpy(engine->medoids, engine->first_medoids, k * sizeof *engine->medoids);
        return tc_pam_swap(context, &engine->distances, k, engine->medoids, labels);
    }
    TC_TRY(tc_kmeans_best(context, engine->space, k, &engine->plan, random, labels));
    *clusters = 0;
    for (size_t i = 0; i < engine->space.points.rows; i++)
        *clusters = TC_MAX(*clusters, labels[i] + 1);
    return TC_OK;
}
