#include "inference/classic/pam.h"

#include <math.h>

#include "base/sort.h"

/* A swap must gain more than this share, which may be rounding error, or swaps could circle. */
static const double least_gain = 1e-10;

/* A point's nearest medoid, and its dissimilarities to that and to the next. */
typedef struct {
    size_t medoid;
    double first, second;
} standing;

/* With d the dissimilarity from a point to h, the total after adding h as a medoid is the sum of
 * min(d, first), and dropping medoid m as well adds min(d, second) - min(d, first) for m's points.
 */
TC_WIDE static void tc_wide_enter(double *restrict added, double *restrict dropped,
                                  const double *restrict row, size_t count, standing s, double sign)
{
    TC_SIMD
    for (size_t h = 0; h < count; h++) {
        double kept = TC_MIN(row[h], s.first), without_nearest = TC_MIN(row[h], s.second);
        added[h] += sign * kept;
        dropped[h] += sign * (without_nearest - kept);
    }
}

TC_WIDE static void tc_wide_lower(double *restrict added, const double *restrict row, size_t count,
                                  double before, double after)
{
    TC_SIMD
    for (size_t h = 0; h < count; h++)
        added[h] += TC_MIN(row[h], after) - TC_MIN(row[h], before);
}

static tc_status poll(tc_context *context, size_t point)
{
    return (point + 1) % TC_POINTS_A_CHECK == 0 ? tc_progress_step(context, 0) : TC_OK;
}

tc_status tc_pam_build(tc_context *context, tc_distances *distances, size_t *k, size_t *medoids)
{
    TC_SCRATCH(scratch, context);
    size_t count = distances->panel.count, width = tc_padded(count), found = 0;
    double *added, *nearest, *newest;
    TC_NEW(&scratch, added, width);
    TC_NEW(&scratch, nearest, count);
    TC_NEW(&scratch, newest, count);

    for (size_t i = 0; i < count; i++) {
        tc_wide_lower(added, tc_distances_from(distances, i), width, 0, INFINITY);
        nearest[i] = INFINITY;
        TC_TRY(poll(context, i));
    }

    while (found < *k) {
        size_t best = tc_least_at(added, count);
        if (nearest[best] == 0)
            break;
        medoids[found++] = best;
        const double *row = tc_distances_from(distances, best);
        for (size_t i = 0; i < count; i++)
            newest[i] = row[i];
        for (size_t i = 0; found < *k && i < count; i++) {
            TC_TRY(poll(context, i));
            if (newest[i] >= nearest[i])
                continue;
            tc_wide_lower(added, tc_distances_from(distances, i), width, nearest[i], newest[i]);
            nearest[i] = newest[i];
            if (nearest[i] == 0)
                added[i] = INFINITY;
        }
    }

    *k = found;
    return TC_OK;
}

typedef struct {
    tc_distances *distances;
    standing *entered, *current; /* by point: as the tables have it, and as it is */
    double *added, *sum;         /* by candidate */
    tc_matrix dropped;           /* medoids x candidates */
    double total;
} swaps;

static void find_standings(swaps *s, const size_t *medoids)
{
    size_t count = s->distances->panel.count;
    for (size_t i = 0; i < count; i++)
        s->current[i] = (standing){0, INFINITY, INFINITY};
    for (size_t m = 0; m < s->dropped.rows; m++) {
        const double *row = tc_distances_from(s->distances, medoids[m]);
        for (size_t i = 0; i < count; i++) {
            standing *now = &s->current[i];
            double farther = TC_MAX(row[i], now->first);
            now->medoid = row[i] < now->first ? m : now->medoid;
            now->second = TC_MIN(farther, now->second);
            now->first = TC_MIN(row[i], now->first);
        }
    }
    s->total = 0;
    for (size_t i = 0; i < count; i++)
        s->total += s->current[i].first;
}

/* A standing of zeros adds nothing to the tables, so that is how all begin. */
static tc_status update_tables(tc_context *context, swaps *s)
{
    size_t width = s->dropped.columns;
    for (size_t i = 0; i < s->distances->panel.count; i++) {
        standing was = s->entered[i], now = s->current[i];
        TC_TRY(poll(context, i));
        if (was.medoid == now.medoid && was.first == now.first && was.second == now.second)
            continue;
        const double *row = tc_distances_from(s->distances, i);
        if (was.second > 0)
            tc_wide_enter(s->added, &TC_AT(s->dropped, was.medoid, 0), row, width, was, -1);
        tc_wide_enter(s->added, &TC_AT(s->dropped, now.medoid, 0), row, width, now, 1);
        s->entered[i] = now;
    }
    return TC_OK;
}

/* Makes the best swap, if it gains more than rounding could. */
static bool swap_best(swaps *s, size_t *medoids)
{
    size_t count = s->distances->panel.count, out = TC_NONE, in = 0;
    double least = s->total * (1 - least_gain);
    for (size_t m = 0; m < s->dropped.rows; m++) {
        for (size_t h = 0; h < count; h++)
            s->sum[h] = s->added[h] + TC_AT(s->dropped, m, h);
        size_t h = tc_least_at(s->sum, count);
        if (s->sum[h] < least && s->current[h].first > 0) {
            least = s->sum[h];
            out = m;
            in = h;
        }
    }
    if (out != TC_NONE)
        medoids[out] = in;
    return out != TC_NONE;
}

tc_status tc_pam_swap(tc_context *context, tc_distances *distances, size_t k, size_t *medoids,
                      size_t *labels)
{
    TC_SCRATCH(scratch, context);
    size_t count = distances->panel.count;
    swaps s = {.distances = distances};
    TC_NEW(&scratch, s.entered, count);
    TC_NEW(&scratch, s.current, count);
    TC_NEW(&scratch, s.added, tc_padded(count));
    TC_NEW(&scratch, s.sum, count);
    TC_TRY(tc_matrix_new(&scratch, k, tc_padded(count), &s.dropped));
    find_standings(&s, medoids);
    /* The totals are exact, so a swap that only the tables' rounding favoured ends the search. */
    for (double before = INFINITY; k > 1 && s.total < before;) {
        before = s.total;
        TC_TRY(update_tables(context, &s));
        if (swap_best(&s, medoids))
            find_standings(&s, medoids);
    }
    for (size_t i = 0; i < count; i++)
        labels[i] = s.current[i].medoid;
    return TC_OK;
}
