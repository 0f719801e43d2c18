#include "inference/classic/indices.h"

#include <math.h>

#include "base/parallel.h"
#include "base/statistics.h"
#include "inference/partition/labels.h"

typedef struct {
    tc_context *context;
    tc_groups groups;
    tc_space sorted; /* by cluster, so that a cluster's dissimilarities are side by side */
    double *ones;
    const size_t *labels;
    double *width;
} silhouettes;

static double width_of(const silhouettes *s, size_t own, const double *row)
{
    double inside = 0, outside = INFINITY;
    for (size_t c = 0; c < s->groups.count; c++) {
        size_t size = tc_groups_size(&s->groups, c);
        double sum = tc_dot(row + s->groups.first[c], s->ones, size);
        if (c == own)
            inside = sum / (double)TC_MAX(size - 1, 1);
        else if (size > 0)
            outside = TC_MIN(sum / (double)size, outside);
    }
    if (outside == INFINITY)
        return NAN;
    bool alone = tc_groups_size(&s->groups, own) == 1;
    return alone || inside == outside ? 0 : (outside - inside) / fmax(inside, outside);
}

static tc_status measure_widths(void *job, size_t first, size_t end)
{
    const silhouettes *s = job;
    TC_SCRATCH(scratch, s->context);
    tc_distances distances;
    TC_TRY(tc_distances_open(&scratch, s->sorted, false, &distances));
    for (size_t i = first; i < end; i++) {
        size_t point = s->groups.member[i];
        s->width[point] = width_of(s, s->labels[point], tc_distances_from(&distances, i));
    }
    return tc_progress_step(s->context, 0);
}

tc_status tc_silhouette(tc_context *context, tc_space space, const size_t *labels, size_t clusters,
                        size_t threads, double *width, double *mean)
{
    TC_SCRATCH(scratch, context);
    silhouettes s = {context, .labels = labels, .width = width};
    size_t count = space.points.rows;
    TC_TRY(tc_groups_build(&scratch, labels, count, &s.groups));
    size_t used = clusters > 1 ? s.groups.first[s.groups.count] : 0;
    TC_TRY(tc_space_subset(&scratch, space, s.groups.member, used, &s.sorted));
    TC_NEW(&scratch, s.ones, count);
    for (size_t i = 0; i < count; i++) {
        s.ones[i] = 1;
        width[i] = NAN;
    }
    TC_TRY(tc_parallel_ranges(threads, used, measure_widths, &s));
    *mean = tc_mean_observed(width, count);
    return TC_OK;
}

tc_status tc_cohesion_measure(tc_context *context, tc_matrix profiles, const size_t *labels,
                              size_t clusters, tc_cohesion *cohesion, double *by_cluster)
{
    TC_SCRATCH(scratch, context);
    size_t columns = profiles.columns, *sizes;
    tc_matrix means;
    tc_space shapes, mean_shapes; /* twice a dot product of these is a correlation */
    double points = 0, pairs = 0;
    TC_TRY(tc_cluster_means(&scratch, profiles, labels, clusters, &means, &sizes));
    TC_TRY(tc_space_of_correlation(&scratch, profiles, &shapes));
    TC_TRY(tc_space_of_correlation(&scratch, means, &mean_shapes));

    /* Each point against its own cluster's mean. */
    tc_cohesion sum = {0};
    for (size_t c = 0; by_cluster && c < clusters; c++)
        by_cluster[c] = 0;
    for (size_t i = 0; i < profiles.rows; i++) {
        size_t c = labels[i];
        if (c == TC_NONE)
            continue;
        double correlation =
            2 * tc_dot(&TC_AT(shapes.points, i, 0), &TC_AT(mean_shapes.points, c, 0), columns);
        points++;
        sum.homogeneity += correlation;
        sum.within_distance +=
            sqrt(tc_distance2(&TC_AT(profiles, i, 0), &TC_AT(means, c, 0), columns));
        if (by_cluster)
            by_cluster[c] += correlation / (double)sizes[c];
    }

    /* Each pair of means, weighted by the pairs of points. */
    for (size_t a = 0; a < clusters; a++) {
        for (size_t b = 0; b < a; b++) {
            double weight = (double)sizes[a] * (double)sizes[b];
            pairs += weight;
            sum.separation +=
                weight * 2 *
                tc_dot(&TC_AT(mean_shapes.points, a, 0), &TC_AT(mean_shapes.points, b, 0), columns);
            sum.between_distance +=
                weight * sqrt(tc_distance2(&TC_AT(means, a, 0), &TC_AT(means, b, 0), columns));
        }
    }

    *cohesion = (tc_cohesion){sum.homogeneity / points, sum.separation / pairs,
                              sum.within_distance / points, sum.between_distance / pairs};
    return TC_OK;
}
