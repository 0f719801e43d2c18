#include "inference/classic/cast.h"

#include <math.h>
#include <string.h>

#include "base/sort.h"
#include "base/text.h"
#include "inference/partition/labels.h"

/* Shares of a distance that may be rounding error. A move must gain more, or moves could circle. */
static const double least_gain = 1e-12, least_gain_in_opening = 1e-10;

/* The search for k ends with thresholds near the last, in steps of this share of the way to 1. It
 * can change the threshold found. */
static const double nearby_step = 0.01;

enum {
    FINAL_PASSES = 100,
    HALVINGS = 16,
    NEARBY = 24
};

/* Everything is in squared distances: a similarity of t is a squared distance of (1 - t) *
 * full_distance. */
typedef struct {
    tc_context *context;
    tc_matrix points;
    double full_distance;
    size_t k,
        miss; /* the number of clusters that is wanted, and how far the findings are from it */
    tc_findings *findings;
} search;

/* The points that no closed cluster has, packed together. */
typedef struct {
    tc_matrix points;
    tc_panel panel;
    size_t *point;
    double *sum;     /* of the squared distances to the open cluster's members */
    double *outside; /* the same, but infinite for the members */
    double *distance, *centre;
    size_t *member, members;
} remainder_set;

static void toggle(remainder_set *r, size_t place, double sign)
{
    tc_panel_distances(&r->panel, &TC_AT(r->points, r->point[place], 0), r->distance);
    tc_add_scaled(r->sum, sign, r->distance, r->panel.count);
    tc_add_scaled(r->outside, sign, r->distance, r->panel.count);
    r->outside[place] = sign > 0 ? INFINITY : r->sum[place];
}

/* The point with the highest mean similarity to the rest is the one nearest to their mean. */
static size_t most_central(remainder_set *r)
{
    size_t count = r->panel.count, columns = r->points.columns;
    memset(r->centre, 0, columns * sizeof *r->centre);
    for (size_t place = 0; place < count; place++)
        tc_add_scaled(r->centre, 1 / (double)count, &TC_AT(r->points, r->point[place], 0), columns);
    tc_panel_distances(&r->panel, r->centre, r->distance);
    return tc_least_at(r->distance, count);
}

/* Every step raises the sum of (similarity - threshold) over the cluster's pairs, so it ends. The
 * slack keeps rounding from undoing a step. */
static void open_cluster(remainder_set *r, double reach, double slack)
{
    memset(r->sum, 0, r->panel.count * sizeof *r->sum);
    memset(r->outside, 0, r->panel.count * sizeof *r->outside);
    r->member[0] = most_central(r);
    r->members = 1;
    toggle(r, r->member[0], 1);
    for (;;) {
        size_t best = tc_least_at(r->outside, r->panel.count), worst = 0;
        if (r->outside[best] <= reach * (double)r->members) {
            r->member[r->members++] = best;
            toggle(r, best, 1);
            continue;
        }
        for (size_t i = 1; i < r->members; i++)
            worst = r->sum[r->member[i]] > r->sum[r->member[worst]] ? i : worst;
        if (r->members == 1 || r->sum[r->member[worst]] <= (reach + slack) * (double)r->members)
            return;
        toggle(r, r->member[worst], -1);
        r->member[worst] = r->member[--r->members];
    }
}

static void close_cluster(remainder_set *r, size_t label, size_t *labels)
{
    for (size_t place = r->panel.count; place-- > 0;) {
        if (r->outside[place] < INFINITY)
            continue;
        labels[r->point[place]] = label;
        tc_panel_remove(&r->panel, place);
        r->point[place] = r->point[r->panel.count];
    }
}

/* Moves every point to the cluster with the highest mean similarity. The mean squared distance to a
 * cluster's members is that to their mean, plus their variance. */
static tc_status reassign(tc_context *context, tc_matrix points, size_t *labels, size_t *clusters,
                          bool *moved)
{
    TC_SCRATCH(scratch, context);
    tc_matrix means;
    tc_panel panel;
    size_t *sizes;
    double *variance, *cost;
    TC_TRY(tc_cluster_means(&scratch, points, labels, *clusters, &means, &sizes));
    TC_TRY(tc_panel_from(&scratch, means, &panel));
    TC_NEW(&scratch, variance, *clusters);
    TC_NEW(&scratch, cost, tc_padded(*clusters));
    for (size_t i = 0; i < points.rows; i++)
        variance[labels[i]] +=
            tc_distance2(&TC_AT(points, i, 0), &TC_AT(means, labels[i], 0), points.columns) /
            (double)sizes[labels[i]];
    *moved = false;
    for (size_t i = 0; i < points.rows; i++) {
        tc_panel_distances(&panel, &TC_AT(points, i, 0), cost);
        tc_add_scaled(cost, 1, variance, *clusters);
        size_t best = tc_least_at(cost, *clusters);
        if (cost[best] < cost[labels[i]] * (1 - least_gain)) {
            labels[i] = best;
            *moved = true;
        }
    }
    TC_TRY(tc_labels_normalise(context, labels, points.rows, clusters));
    return tc_progress_step(context, 0);
}

/* Clusters at a threshold, and keeps the result if it is the nearest to k so far. */
static tc_status try_threshold(search *s, double threshold, size_t *clusters)
{
    TC_SCRATCH(scratch, s->context);
    size_t count = s->points.rows, *labels;
    remainder_set r = {.points = s->points};
    TC_TRY(tc_panel_from(&scratch, s->points, &r.panel));
    TC_TRY(tc_indices_new(&scratch, count, &r.point));
    TC_NEW(&scratch, labels, count);
    TC_NEW(&scratch, r.member, count);
    TC_NEW(&scratch, r.sum, count);
    TC_NEW(&scratch, r.outside, count);
    TC_NEW(&scratch, r.distance, tc_padded(count));
    TC_NEW(&scratch, r.centre, s->points.columns);
    for (*clusters = 0; r.panel.count > 0; ++*clusters) {
        open_cluster(&r, (1 - threshold) * s->full_distance,
                     least_gain_in_opening * s->full_distance);
        close_cluster(&r, *clusters, labels);
        TC_TRY(tc_progress_step(s->context, 0));
    }
    bool moved = true;
    for (size_t pass = 0; moved && pass < FINAL_PASSES; pass++)
        TC_TRY(reassign(s->context, s->points, labels, clusters, &moved));

    size_t miss = TC_MAX(*clusters, s->k) - TC_MIN(*clusters, s->k);
    if (miss < s->miss) {
        memcpy(s->findings->labels, labels, count * sizeof *labels);
        s->findings->objective = threshold;
        s->miss = miss;
    }
    return TC_OK;
}

static tc_status search_for_k(search *s)
{
    size_t found;
    double low = -1, high = 1;
    /* Outliers can be less similar than -1, unless the measure is correlation. */
    for (size_t i = 0; i < HALVINGS; i++) {
        TC_TRY(try_threshold(s, low, &found));
        if (found <= s->k)
            break;
        high = low;
        low = 2 * low - 1;
    }
    for (size_t i = 0; s->miss > 0 && i < HALVINGS; i++) {
        double middle = (low + high) / 2;
        TC_TRY(try_threshold(s, middle, &found));
        *(found < s->k ? &low : &high) = middle;
    }
    /* The number of clusters rises with the threshold only on the whole, and can step over k. */
    for (size_t i = 1; s->miss > 0 && i <= NEARBY; i++) {
        double step = (1 - low) * nearby_step * (double)i;
        TC_TRY(try_threshold(s, i % 2 ? low + step : low - step, &found));
    }
    return TC_OK;
}

tc_status tc_cast(tc_pool *pool, tc_space space, const tc_classic_settings *settings,
                  tc_findings *findings)
{
    search s = {pool->context, space.points, 1, settings->k, TC_NONE, findings};
    if (!space.squared) { /* the labels come as zeros, which make one cluster */
        TC_TRY(tc_within_squares(s.context, s.points, findings->labels, 1, &s.full_distance));
        s.full_distance *= 2 / (double)s.points.rows;
    }
    TC_TRY(s.k ? search_for_k(&s) : try_threshold(&s, settings->threshold, &(size_t){0}));
    findings->objective_name = "threshold";
    return tc_text_format(pool, &findings->note, "The threshold is %.6g.", findings->objective);
}
