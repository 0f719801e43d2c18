#include "inference/tight/linkage.h"

#include <math.h>

#include "base/sort.h"
#include "inference/partition/labels.h"

/* Both allow for rounding alone. A row is constant if it varies by less than this share of its
 * mean, and two correlations are tied if they differ by less than the second. */
static const double least_variation = 1e-12, least_difference = 1e-14;

/* With rows centred and of unit length, the mean correlation between two groups is the dot product
 * of their weighted means, so a group is one vector. */
typedef struct {
    tc_matrix mean;
    double *weight; /* 0 once a group has been joined to another */
    size_t *into, *from;
    double *correlation; /* these three by join */
} tree;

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

static double similarity(const tree *t, size_t a, size_t b)
{
    return tc_dot(&TC_AT(t->mean, a, 0), &TC_AT(t->mean, b, 0), t->mean.columns);
}

/* Ties go to `favoured`, which keeps the chain of nearest neighbours from circling. */
static size_t nearest_group(const tree *t, size_t group, size_t favoured)
{
    size_t best = favoured;
    double most =
        favoured == TC_NONE ? -INFINITY : similarity(t, group, favoured) + least_difference;
    for (size_t other = 0; other < t->mean.rows; other++) {
        if (other == group || t->weight[other] == 0)
            continue;
        double correlation = similarity(t, group, other);
        if (correlation > most) {
            most = correlation;
            best = other;
        }
    }
    return best;
}

static void join(tree *t, size_t step, size_t a, size_t b)
{
    size_t into = t->into[step] = TC_MIN(a, b), from = t->from[step] = TC_MAX(a, b);
    t->correlation[step] = similarity(t, a, b);
    t->weight[into] += t->weight[from];
    double share = t->weight[from] / t->weight[into];
    for (size_t j = 0; j < t->mean.columns; j++)
        TC_AT(t->mean, into, j) += share * (TC_AT(t->mean, from, j) - TC_AT(t->mean, into, j));
    t->weight[from] = 0;
}

/* Follows nearest neighbours until two are mutual, and joins those. Group 0 is never joined away.
 */
static void grow(tree *t, size_t *chain)
{
    for (size_t step = 0, length = 0; step + 1 < t->mean.rows;) {
        if (length == 0)
            chain[length++] = 0;
        size_t last = chain[length - 1], before = length > 1 ? chain[length - 2] : TC_NONE;
        size_t next = nearest_group(t, last, before);
        if (next == before) {
            join(t, step++, last, before);
            length -= 2;
        } else {
            chain[length++] = next;
        }
    }
}

tc_status tc_linkage_by_correlation(tc_context *context, tc_matrix points, const double *weight,
                                    size_t groups, double least_correlation, size_t *labels)
{
    TC_SCRATCH(scratch, context);
    size_t count = points.rows, *chain, *order;
    tree t;
    TC_TRY(tc_matrix_new(&scratch, count, points.columns, &t.mean));
    TC_NEW(&scratch, t.weight, count);
    TC_NEW(&scratch, t.into, count);
    TC_NEW(&scratch, t.from, count);
    TC_NEW(&scratch, t.correlation, count);
    TC_NEW(&scratch, chain, count);
    for (size_t i = 0; i < count; i++) {
        standardise(&TC_AT(points, i, 0), points.columns, &TC_AT(t.mean, i, 0));
        t.weight[i] = weight[i];
        labels[i] = i;
    }

    grow(&t, chain);
    TC_TRY(tc_sort_indices(&scratch, count - 1, tc_by_falling_number, t.correlation, &order));
    for (size_t k = 0; k + 1 < count; k++) {
        if (groups ? count - k <= groups : t.correlation[order[k]] < least_correlation)
            break;
        labels[t.from[order[k]]] = t.into[order[k]];
    }

    /* Each row points at a lower one, whose label is final by now. */
    for (size_t i = 0; i < count; i++)
        labels[i] = labels[labels[i]];
    return tc_labels_normalise(context, labels, count, NULL);
}
