#include "inference/classic/method.h"

#include <math.h>

#include "inference/classic/cast.h"
#include "inference/classic/choose.h"
#include "inference/classic/engine.h"
#include "inference/classic/method_names.h"
#include "inference/classic/mixture.h"
#include "inference/classic/tight_kmeans.h"
#include "inference/partition/labels.h"

static tc_status rank_clusters(tc_context *context, size_t count, tc_findings *findings)
{
    TC_TRY(tc_labels_normalise(context, findings->labels, count, &findings->clusters));
    return tc_labels_rank_by_size(context, findings->labels, count);
}

static tc_status record_medoids(tc_pool *pool, tc_space space, const size_t *medoids,
                                tc_findings *findings)
{
    TC_NEW(pool, findings->medoid, findings->clusters);
    for (size_t c = 0; c < findings->clusters; c++)
        findings->medoid[findings->labels[medoids[c]]] = medoids[c];
    findings->objective_name = "total_dissimilarity";
    for (size_t i = 0; i < space.points.rows; i++) {
        double square = tc_distance2(&TC_AT(space.points, i, 0),
                                     &TC_AT(space.points, findings->medoid[findings->labels[i]], 0),
                                     space.points.columns);
        findings->objective += space.squared ? square : sqrt(square);
    }
    return TC_OK;
}

static tc_status run_engine(tc_pool *pool, tc_space space, const tc_classic_settings *settings,
                            tc_findings *findings)
{
    TC_SCRATCH(scratch, pool->context);
    tc_random random = tc_random_open(settings->seed, TC_STREAM_CLUSTER, 0);
    size_t k = settings->k;
    tc_engine engine;
    if (!k) {
        tc_choice choice;
        TC_TRY(tc_choose_k(&scratch, space, TC_RULE_SILHOUETTE, settings, &choice));
        k = choice.k;
        TC_TRY(tc_text_format(pool, &findings->note,
                              "Without -k, took the k up to %zu with the widest silhouette.",
                              choice.table.rows));
    }

    /* A tree is part of the findings. */
    bool tree = settings->engine == TC_ENGINE_HCLUST;
    TC_TRY(tc_engine_open(tree ? pool : &scratch, space, settings, k, settings->threads, &engine));
    TC_TRY(
        tc_engine_run(pool->context, &engine, k, &random, findings->labels, &findings->clusters));
    TC_TRY(rank_clusters(pool->context, space.points.rows, findings));
    if (tree) {
        findings->tree = engine.tree;
        return TC_OK;
    }

    if (engine.medoids)
        return record_medoids(pool, space, engine.medoids, findings);
    findings->objective_name = "within_ss";
    return tc_within_squares(pool->context, space.points, findings->labels, findings->clusters,
                             &findings->objective);
}

static tc_status run_mixture(tc_pool *pool, tc_space space, const tc_classic_settings *settings,
                             tc_findings *findings)
{
    size_t least_k = settings->k ? settings->k : 1,
           most_k = settings->k ? settings->k : TC_MIN(settings->max_k, space.points.rows - 1);
    const char *subspace = "";
    tc_mixtures m;
    TC_TRY(tc_mixtures_fit(pool, space.points, settings, least_k, most_k, &m));
    if (m.best == TC_NONE)
        return TC_REFUSE(pool->context,
                         "a component collapsed in every mixture; try a lower -k, or "
                         "--covariance EII");
    const tc_mixture *best = &m.fit[m.best];
    *findings = (tc_findings){.labels = m.labels,
                              .objective_name = "log_likelihood",
                              .objective = best->log_likelihood,
                              .probability = m.probability,
                              .covariance = tc_covariance_name(best->model),
                              .bic = best->bic};
    if (m.dimensions < space.points.columns)
        TC_TRY(tc_text_format(pool, &subspace, ", in the %zu dimensions that the points span",
                              m.dimensions));
    TC_TRY(tc_text_format(pool, &findings->note,
                          "The model is %s with %zu component%s%s; BIC %.1f.", findings->covariance,
                          best->k, tc_plural(best->k), subspace, best->bic));
    return rank_clusters(pool->context, space.points.rows, findings);
}

tc_status tc_method_run(tc_pool *pool, tc_space space, tc_method method,
                        const tc_classic_settings *settings, tc_findings *findings)
{
    if (!settings->nested)
        tc_progress_begin(pool->context, tc_method_name(method), 0, 1,
                          settings->target
                              ? settings->target
                              : settings->k0 + 1 - TC_MIN(settings->k0, settings->k_stop));
    *findings = (tc_findings){0};
    TC_NEW(pool, findings->labels, space.points.rows);
    switch (method) {
    case TC_METHOD_TIGHT_KMEANS:
        return tc_tight_kmeans(pool, space, settings, findings);
    case TC_METHOD_GMM:
        return run_mixture(pool, space, settings, findings);
    case TC_METHOD_CAST:
        TC_TRY(tc_cast(pool, space, settings, findings));
        return rank_clusters(pool->context, space.points.rows, findings);
    default:
        return run_engine(pool, space, settings, findings);
    }
}
