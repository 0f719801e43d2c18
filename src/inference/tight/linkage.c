#include "inference/tight/linkage.h"

#include <math.h>

#include "inference/partition/neighbour_chain.h"

/* This allows for rounding alone: a row is constant if it varies by less than this share of its
 * mean. */
static const double least_variation = 1e-12;

/* With rows centred and of unit length, the mean correlation between two groups is the dot product
 * of their weighted means, so a group is one vector. Its distance is minus that correlation. */
typedef struct {
    tc_matrix mean;
    double *weight;
    tc_join *join; /* where the next one goes */
} forest;

static void standardise(const double *point, size_t columns, double *direction)
{
    double mean = 0;
    for (size_t j = 0; j < columns; j++)
        mean += point[j] / (double)columns;
    for (size_t j = 0; j < columns; j++)
        direction[j] = point[j] - mean;
    double length = sqrt(tc_dot(direction, direction, columns));
    for (size_t j = 0; j < columns; j++)
        direction[j] = length > least_variation * fabs(mean) ? direction[j] / length : 0;
}

static void measure(void *state, size_t group, tc_open_groups open, double *distance)
{
    tc_matrix mean = ((const forest *)state)->mean;
    for (size_t i = 0; i < open.count; i++)
        distance[i] = -tc_dot(&TC_AT(mean, group, 0), &TC_AT(mean, open.group[i], 0), mean.columns);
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

tc_status tc_linkage_by_correlation(tc_context *context, tc_matrix points, const double *weight,
                                    size_t groups, double least_correlation, size_t *labels)
{
    TC_SCRATCH(scratch, context);
    size_t count = points.rows, joined = 0;
    forest f;
    tc_join *joins;
    tc_open_groups open;
    tc_tree tree;
    TC_TRY(tc_matrix_new(&scratch, count, points.columns, &f.mean));
    TC_NEW(&scratch, f.weight, count);
    TC_NEW(&scratch, joins, count);
    f.join = joins;
    for (size_t i = 0; i < count; i++) {
        standardise(&TC_AT(points, i, 0), points.columns, &TC_AT(f.mean, i, 0));
        f.weight[i] = weight[i];
    }

    TC_TRY(tc_open_all(&scratch, count, &open));
    TC_TRY(tc_neighbour_chain(context, (tc_group_distances){&f, measure, join_groups}, open,
                              INFINITY));
    TC_TRY(tc_tree_of_joins(&scratch, joins, count, &tree));
    while (joined + 1 < count && -tree.join[joined].height >= least_correlation)
        joined++;
    return tc_tree_cut(context, &tree, groups ? TC_MIN(groups, count) : count - joined, labels);
}
