#include "results/report/overview_rows.h"

#include <gsl/gsl_statistics_double.h>

#include "base/sort.h"
#include "results/report/wording.h"

/* A q-value below this counts no more. */
static const double least_q = 1e-30;

/* A group with a marked gene goes before all others. */
static const double marked_weight = 1e100;

int tc_by_peak(const void *groups, size_t a, size_t b)
{
    const tc_view_group *const *group = groups;
    const tc_shape *x = &group[a]->description->shape, *y = &group[b]->description->shape;
    if (group[a]->flat != group[b]->flat)
        return group[a]->flat ? 1 : -1;
    int order = tc_compare_numbers(x->first_peak, y->first_peak);
    return order ? order : tc_compare_numbers(x->lateness, y->lateness);
}

/* How much a group has to tell. It grows slowly with the size of its change, which is its curve's
 * standard deviation in the data's own unit times the root of its number of genes; with the share
 * of its genes' variation that the curve explains; and with the evidence for its best gene set. */
static double weight_of(const tc_view *view, const tc_view_group *group)
{
    double change = gsl_stats_sd(group->description->mean, 1, view->timeline->grid.points) *
                    group->unit * sqrt((double)group->size);
    double r2 = group->level == TC_LEVEL_MODULE ? view->report->module[group->number - 1].r2 : 1;
    const tc_term *best;
    double evidence =
        tc_best_terms(view, group, &best, 1) ? -log10(fmax(best->q_value, least_q)) : 0;
    double weight = r2 * sqrt(change) * cbrt(1 + evidence);
    for (size_t i = 0; view->marked && i < group->size; i++)
        if (view->marked[group->member[i]])
            return marked_weight;
    return isfinite(weight) ? weight : 0;
}

/* Each choice is the group with the largest weight times novelty. Novelty is the distance from the
 * nearest curve that is chosen already, sqrt(1 - correlation), and at most 1. */
static tc_status choose(tc_pool *pool, const tc_view *view, const tc_view_group *const *group,
                        size_t count, const tc_view_group **chosen, size_t rows)
{
    size_t points = view->timeline->grid.points;
    double *weight, *novelty;
    TC_NEW(pool, weight, count);
    TC_NEW(pool, novelty, count);
    for (size_t k = 0; k < count; k++) {
        weight[k] = weight_of(view, group[k]);
        novelty[k] = 1;
    }

    for (size_t row = 0; row < rows; row++) {
        size_t best = TC_NONE;
        for (size_t k = 0; k < count; k++)
            if (!isnan(weight[k]) &&
                (best == TC_NONE || weight[k] * novelty[k] > weight[best] * novelty[best]))
                best = k;
        chosen[row] = group[best];
        weight[best] = NAN;
        for (size_t k = 0; k < count; k++) {
            double correlation = gsl_stats_correlation(group[k]->description->mean, 1,
                                                       group[best]->description->mean, 1, points);
            novelty[k] = fmin(novelty[k], sqrt(fabs(1 - correlation)));
        }
    }
    return TC_OK;
}

tc_status tc_overview_choose(tc_context *context, const tc_view *view, const tc_view_group **group,
                             size_t count, size_t rows)
{
    TC_SCRATCH(scratch, context);
    const tc_view_group **chosen;
    size_t *order;
    TC_NEW(&scratch, chosen, rows);
    TC_TRY(choose(&scratch, view, group, count, chosen, rows));
    TC_TRY(tc_sort_indices(&scratch, rows, tc_by_peak, chosen, &order));
    for (size_t i = 0; i < rows; i++)
        group[i] = chosen[order[i]];
    return TC_OK;
}
