#include "results/report/overview_rows.h"

#include <gsl/gsl_statistics_double.h>

#include "base/sort.h"
#include "results/report/wording.h"

/* A q-value below this counts no more. */
static const double least_q = 1e-30;

/* A group with a marked gene goes before all others. */
static const double marked_weight = 1e100;

/* A flat family is last. */
static int by_peak(const void *groups, size_t a, size_t b)
{
    const tc_view_group *const *group = groups;
    const tc_shape *x = &group[a]->description->shape, *y = &group[b]->description->shape;
    if (group[a]->flat != group[b]->flat)
        return group[a]->flat ? 1 : -1;
    int order = tc_compare_numbers(group[a]->peak, group[b]->peak);
    return order ? order : tc_compare_numbers(x->lateness, y->lateness);
}

/* How much a group has to tell. It grows slowly with the size of its change, which is its curve's
 * standard deviation in the data's own unit times the root of its number of genes; with the share
 * of its genes' variation that the curve explains; and with the evidence for its best gene set. */
static double weight_of(const tc_view *view, const tc_view_group *group)
{
    double change = gsl_stats_sd(group->description->mean, 1, view->timeline->grid.points) *
                    group->description->facts.unit * sqrt((double)group->size);
    double r2 = group->level == TC_LEVEL_MODULE ? group->r2 : 1;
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
tc_status tc_overview_choose(tc_pool *pool, const tc_view *view, size_t rows, tc_group_list *list)
{
    const tc_view_group **group = list->group, **chosen;
    size_t count = list->count, points = view->timeline->grid.points, *order;
    double *weight, *novelty;
    TC_NEW(pool, chosen, rows);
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

    TC_TRY(tc_sort_indices(pool, rows, by_peak, chosen, &order));
    TC_NEW(pool, list->group, rows);
    for (list->count = 0; list->count < rows; list->count++)
        list->group[list->count] = chosen[order[list->count]];
    return TC_OK;
}
