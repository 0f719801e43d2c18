#include "inference/mcmc/start.h"

#include <math.h>
#include <string.h>

#include "inference/classic/kmeans.h"
#include "inference/partition/labels.h"
#include "inference/partition/uniform.h"

/* A start need only be approximate. This changes where a chain begins, and so its draws. */
enum {
    KMEANS_PASSES = 10
};

tc_start tc_start_named(const char *name)
{
    size_t kind = tc_text_find_choice(TC_START_WORDS, name);
    return (tc_start){.kind = kind == TC_NONE ? TC_START_GIVEN : (tc_start_kind)kind};
}

/* Under the scale `none` the genes keep their levels, and K-means would group them by those. The
 * adaptive model would then learn the clusters' curves as the genes' own covariance, and find no
 * cluster. The other models keep the start that they were released with. */
static void drop_levels(const tc_profiles *profiles, tc_matrix means)
{
    if (profiles->scaling.scale != TC_SCALE_NONE || !profiles->scaling.column)
        return;
    for (size_t gene = 0; gene < means.rows; gene++)
        tc_centre(&TC_AT(means, gene, 0), means.columns);
}

/* The genes are sorted by their values, so evenly spaced ones are a fair sample. */
static tc_status group_by_sample(tc_context *context, tc_matrix points, size_t count, size_t groups,
                                 tc_random *random, size_t *labels)
{
    TC_SCRATCH(scratch, context);
    tc_matrix sample, centres;
    size_t *sizes;
    TC_TRY(tc_matrix_new(&scratch, count, points.columns, &sample));
    for (size_t i = 0; i < count; i++)
        memcpy(&TC_AT(sample, i, 0), &TC_AT(points, i * points.rows / count, 0),
               points.columns * sizeof *points.value);

    TC_TRY(tc_kmeans(context, sample, groups, KMEANS_PASSES, random, labels));
    TC_TRY(tc_labels_normalise(context, labels, count, &groups));
    TC_TRY(tc_cluster_means(&scratch, sample, labels, groups, &centres, &sizes));
    TC_TRY(tc_label_nearest(context, points, centres, labels));
    return tc_labels_normalise(context, labels, points.rows, NULL);
}

tc_status tc_start_draw(tc_pool *pool, const tc_start *start, const tc_profiles *profiles,
                        tc_random *random, size_t **labels)
{
    TC_SCRATCH(scratch, pool->context);
    size_t genes = profiles->count;
    TC_NEW(pool, *labels, genes);
    if (start->kind == TC_START_KMEANS) {
        tc_matrix points = start->points;
        size_t groups = start->groups ? start->groups : (size_t)ceil(sqrt((double)genes));
        if (points.rows == 0) {
            TC_TRY(tc_profiles_filled_means(&scratch, profiles, &points));
            drop_levels(profiles, points);
        }
        if (start->most_points > 0 && genes > start->most_points)
            return group_by_sample(pool->context, points, start->most_points, groups, random,
                                   *labels);
        return tc_kmeans(pool->context, points, groups, KMEANS_PASSES, random, *labels);
    }
    if (start->kind == TC_START_UNIFORM) {
        tc_urns urns;
        TC_TRY(tc_urns_prepare(&scratch, genes, &urns));
        return tc_urns_draw(pool->context, &urns, random, *labels);
    }
    for (size_t gene = 0; gene < genes && start->kind != TC_START_ONE; gene++)
        (*labels)[gene] = start->kind == TC_START_GIVEN ? start->labels[gene] : gene;
    return TC_OK;
}
