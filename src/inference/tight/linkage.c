#include "inference/tight/linkage.h"

#include <math.h>
#include <string.h>

/* This allows for rounding alone: a row is constant if it varies by less than this share of its
 * mean. */
static const double least_variation = 1e-12;

void tc_standardise(const double *profile, size_t count, double *direction)
{
    double mean = 0;
    for (size_t j = 0; j < count; j++)
        mean += profile[j] / (double)count;
    for (size_t j = 0; j < count; j++)
        direction[j] = profile[j] - mean;
    double length = tc_length(direction, count);
    for (size_t j = 0; j < count; j++)
        direction[j] = length > least_variation * fabs(mean) ? direction[j] / length : 0;
}

/* Under both linkages, a group is known by its weight and its weighted mean. */
typedef struct {
    tc_matrix mean;
    double *weight;
    double most_weight, penalty; /* Ward's: what a join beyond that weight costs in addition */
    tc_join *join;               /* where the next one goes */
} forest;

/* Of standardised rows, the mean correlation between two groups is the dot product of their means.
 */
static void measure_correlation(void *state, size_t group, tc_open_groups open, double *distance)
{
    tc_matrix mean = ((const forest *)state)->mean;
    for (size_t i = 0; i < open.count; i++)
        distance[i] = -tc_dot(&TC_AT(mean, group, 0), &TC_AT(mean, open.group[i], 0), mean.columns);
}

static void measure_ward(void *state, size_t group, tc_open_groups open, double *distance)
{
    const forest *f = state;
    for (size_t i = 0; i < open.count; i++) {
        size_t other = open.group[i];
        distance[i] = tc_ward_cost(&TC_AT(f->mean, group, 0), f->weight[group],
                                   &TC_AT(f->mean, other, 0), f->weight[other], f->mean.columns) +
                      (f->weight[group] + f->weight[other] > f->most_weight ? f->penalty : 0);
    }
}

static tc_status join_groups(void *state, tc_join join, tc_open_groups open)
{
    forest *f = state;
    double *into = &TC_AT(f->mean, join.a, 0), *from = &TC_AT(f->mean, join.b, 0);
    (void)open;
    f->weight[join.a] += f->weight[join.b];
    double share = f->weight[join.b] / f->weight[join.a];
    for (size_t j = 0; j < f->mean.columns; j++)
        into[j] += share * (from[j] - into[j]);
    *f->join++ = join;
    return TC_OK;
}

static tc_status plant(tc_pool *pool, tc_matrix points, const double *weight, forest *f)
{
    TC_TRY(tc_matrix_new(pool, points.rows, points.columns, &f->mean));
    TC_NEW(pool, f->weight, points.rows);
    TC_NEW(pool, f->join, points.rows);
    memcpy(f->mean.value, points.value, points.rows * points.columns * sizeof *points.value);
    memcpy(f->weight, weight, points.rows * sizeof *weight);
    return TC_OK;
}

static tc_status grow(tc_pool *pool, tc_group_distances distances, tc_tree *tree)
{
    TC_SCRATCH(scratch, pool->context);
    const forest *f = distances.state;
    const tc_join *joins = f->join;
    tc_open_groups open;
    TC_TRY(tc_open_all(&scratch, f->mean.rows, &open));
    TC_TRY(tc_neighbour_chain(pool->context, distances, open, INFINITY));
    return tc_tree_of_joins(pool, joins, f->mean.rows, tree);
}

tc_status tc_linkage_by_correlation(tc_context *context, tc_matrix points, const double *weight,
                                    size_t groups, double least_correlation, size_t *labels)
{
    TC_SCRATCH(scratch, context);
    size_t count = points.rows, joined = 0;
    forest f;
    tc_tree tree;
    TC_TRY(plant(&scratch, points, weight, &f));
    for (size_t i = 0; i < count; i++)
        tc_standardise(&TC_AT(points, i, 0), points.columns, &TC_AT(f.mean, i, 0));
    TC_TRY(grow(&scratch, (tc_group_distances){&f, measure_correlation, join_groups}, &tree));
    while (joined + 1 < count && -tree.join[joined].height >= least_correlation)
        joined++;
    return tc_tree_cut(context, &tree, groups ? TC_MIN(groups, count) : count - joined, labels);
}

tc_status tc_linkage_by_ward(tc_pool *pool, tc_matrix points, const double *weight,
                             double most_weight, tc_tree *tree)
{
    TC_SCRATCH(scratch, pool->context);
    /* No join costs more than the whole sum of squares, which is at most the total weight. */
    forest f = {.most_weight = most_weight};
    for (size_t i = 0; i < points.rows; i++)
        f.penalty += weight[i];
    TC_TRY(plant(&scratch, points, weight, &f));
    return grow(pool, (tc_group_distances){&f, measure_ward, join_groups}, tree);
}
