/* Moving one row at a time to the cluster where it adds least to the sum of squares. */
#include "inference/classic/kmeans_transfer.h"

#include <math.h>

#include "base/sort.h"
#include "inference/classic/panel.h"
#include "inference/partition/labels.h"

/* A transfer must gain more than this share, which may be rounding error, or transfers could
 * circle. */
static const double least_gain = 1e-12;

/* A row is near a boundary if the next best cluster costs less than this many times its own. */
static const double near_ratio = 1.1;

enum {
    QUICK_PASSES = 20
};

typedef struct {
    tc_matrix points;
    tc_panel centres;
    double *size;
    double *joining; /* by cluster: size / (size + 1), the cost of a squared distance */
    double *cost;
    size_t *labels;
} clusters;

/* Adds a point to a cluster's mean (change 1), or takes it out (change -1). */
static void shift_mean(clusters *c, size_t cluster, const double *point, double change)
{
    c->size[cluster] += change;
    c->joining[cluster] = c->size[cluster] / (c->size[cluster] + 1);
    double rate = change / c->size[cluster], *mean = &TC_PANEL_AT(c->centres, cluster, 0);
    for (size_t j = 0; j < c->points.columns; j++)
        mean[j * TC_BLOCK] += rate * (point[j] - mean[j * TC_BLOCK]);
}

/* Turns squared distances into costs, and counts those below the limit. */
TC_WIDE static size_t tc_wide_costs(double *restrict cost, const double *restrict joining,
                                    size_t count, double limit)
{
    size_t below = 0;
    for (size_t first = 0; first < count; first += TC_BLOCK) {
        for (size_t lane = 0; lane < TC_BLOCK; lane++) {
            cost[first + lane] *= joining[first + lane];
            below += cost[first + lane] < limit;
        }
    }
    return below;
}

/* Moves the row if that helps. Returns whether it is near a boundary. */
static bool visit(clusters *c, size_t row, bool *moved)
{
    const double *point = &TC_AT(c->points, row, 0);
    size_t own = c->labels[row];
    if (c->size[own] < 2)
        return false;
    tc_panel_distances(&c->centres, point, c->cost);
    double leaving = c->cost[own] * c->size[own] / (c->size[own] - 1) * (1 - least_gain);
    /* The row's own cluster is always below the limit. */
    if (tc_wide_costs(c->cost, c->joining, c->centres.count, near_ratio * leaving) < 2)
        return false;
    c->cost[own] = INFINITY;
    size_t best = tc_least_at(c->cost, c->centres.count);
    if (c->cost[best] < leaving) {
        shift_mean(c, own, point, -1);
        shift_mean(c, best, point, 1);
        c->labels[row] = best;
        *moved = true;
    }
    return true;
}

static tc_status gather(tc_pool *pool, size_t k, clusters *c)
{
    tc_matrix zeros;
    TC_TRY(tc_matrix_new(pool, k, c->points.columns, &zeros));
    TC_TRY(tc_panel_from(pool, zeros, &c->centres));
    TC_NEW(pool, c->size, k);
    TC_NEW(pool, c->joining, tc_padded(k));
    TC_NEW(pool, c->cost, tc_padded(k));
    for (size_t lane = k; lane < tc_padded(k); lane++)
        c->joining[lane] = NAN;
    for (size_t i = 0; i < c->points.rows; i++)
        shift_mean(c, c->labels[i], &TC_AT(c->points, i, 0), 1);
    return TC_OK;
}

tc_status tc_kmeans_transfer(tc_context *context, tc_matrix points, size_t k, size_t passes,
                             bool thorough, size_t *labels)
{
    TC_SCRATCH(scratch, context);
    clusters c = {.points = points, .labels = labels};
    size_t *near;
    TC_TRY(gather(&scratch, k, &c));
    TC_NEW(&scratch, near, points.rows);
    for (; passes > 0; passes--) {
        bool moved = false;
        size_t count = 0;
        for (size_t row = 0; row < points.rows; row++)
            if (visit(&c, row, &moved))
                near[count++] = row;
        if (!moved)
            break;
        for (size_t quick = 0; thorough && moved && quick < QUICK_PASSES; quick++) {
            moved = false;
            for (size_t i = 0; i < count; i++)
                visit(&c, near[i], &moved);
        }
    }
    return tc_labels_normalise(context, labels, points.rows, NULL);
}
