#include "reading/times/time_column.h"

#include <math.h>

#include "base/sort.h"
#include "reading/columns/content.h"
#include "reading/times/times.h"

static tc_time_claim claim_of_heading(const char *heading)
{
    static const struct {
        bool (*test)(const char *, const char *);
        const char *words;
        tc_time_claim claim;
    } claims[] = {
        {tc_heading_is, "time", TC_TIME_NAMED},
        {tc_heading_is, tc_time_headings, TC_TIME_HEADED},
        {tc_heading_is, tc_short_time_headings, TC_TIME_SHORT},
        {tc_has_word, tc_time_headings, TC_TIME_WORDED},
        {tc_has_word, "zt|hpi|dpi|hpf|dpf|month|months|pseudotime|duration|visit", TC_TIME_WORDED},
        {tc_has_word, "age|stage", TC_TIME_AGE}};
    for (size_t i = 0; i < TC_COUNT(claims); i++)
        if (claims[i].test(heading, claims[i].words))
            return claims[i].claim;
    return TC_TIME_BY_UNIT;
}

/* A lesser heading needs the support of its column. Ct is circadian time, in round hours, or else
 * the threshold cycle of qPCR. */
static tc_status claim_of(tc_reading *r, const tc_grid *grid, size_t k, tc_time_claim *claim)
{
    const char *heading = grid->heading[k];
    bool ct = tc_heading_is(heading, "ct");
    tc_time_list list = {.bad = 0};
    *claim = claim_of_heading(heading);
    if (*claim <= TC_TIME_SHORT && !ct)
        return TC_OK;
    if (*claim != TC_TIME_BY_UNIT ||
        (tc_name_has_time(TC_FIELD(grid, grid->rows - 1, k)) &&
         !tc_heading_is(heading, tc_id_headings) && !tc_labels_condition(heading) &&
         tc_grouping_of(heading) == TC_GROUPINGS))
        TC_TRY(tc_times_read(r, grid->column[k], NULL, grid->rows, &list));
    bool supported = list.bad == TC_NONE && (ct || tc_column_varies(grid, k)) &&
                     (*claim != TC_TIME_BY_UNIT || list.unit);
    for (size_t row = 0; ct && supported && row < grid->rows; row++)
        supported = fmod(list.value[row], 0.5) == 0;
    *claim = supported ? *claim : TC_TIME_ABSENT;
    return TC_OK;
}

/* Whether the column is just 1, 2, 3.. for the other's rising times. From 0, it is as likely to be
 * the time itself, unless the other's steps are uneven. */
static tc_status counts_times(tc_reading *r, const tc_grid *grid, size_t column, size_t other,
                              bool *counts)
{
    tc_time_list index, time;
    size_t *order, steps = 0;
    double first_step = 0;
    bool even = true;
    TC_TRY(tc_times_read(r, grid->column[column], NULL, grid->rows, &index));
    TC_TRY(tc_times_read(r, grid->column[other], NULL, grid->rows, &time));
    TC_TRY(tc_sort_indices(r->pool, grid->rows, tc_by_number, index.value, &order));
    double start = index.value[*order];
    *counts =
        index.bad == TC_NONE && time.bad == TC_NONE && !index.unit && (start == 0 || start == 1);
    for (size_t i = 1; *counts && i < grid->rows; i++) {
        double up = index.value[order[i]] - index.value[order[i - 1]],
               step = time.value[order[i]] - time.value[order[i - 1]];
        *counts = up == 0 ? step == 0 : up == 1 && step > 0;
        first_step = up == 1 && steps++ == 0 ? step : first_step;
        even &= up == 0 || step == first_step;
    }
    bool named_unit =
        tc_has_word(grid->heading[column],
                    "h|hr|hrs|hour|hours|min|minute|minutes|d|day|days|week|weeks|zt|hpi|dpi");
    *counts &=
        steps > 1 && !named_unit && !(even && (start == 0 || time.value[*order] == first_step));
    return TC_OK;
}

tc_status tc_time_column_find(tc_reading *r, const tc_grid *grid, size_t columns, bool strict,
                              const bool *used, tc_time_column *time)
{
    tc_time_claim *claim;
    TC_NEW(r->pool, claim, columns);
    for (size_t k = 0; k < columns; k++) {
        claim[k] = TC_TIME_ABSENT;
        TC_TRY(used[k] ? TC_OK : claim_of(r, grid, k, &claim[k]));
        /* A day that never changes gives way to an hour that does. */
        bool varies = claim[k] != TC_TIME_ABSENT && tc_column_varies(grid, k),
             sure = time->claim <= TC_TIME_SHORT;
        bool replaces = varies && claim[k] <= TC_TIME_SHORT && time->claim != TC_TIME_NAMED &&
                        time->column != TC_NONE && !tc_column_varies(grid, time->column);
        if (replaces || (claim[k] < time->claim && (varies || !sure || claim[k] == TC_TIME_NAMED)))
            *time = (tc_time_column){k, TC_NONE, TC_NONE, claim[k]};
    }

    for (size_t k = 0, chosen = time->column; chosen != TC_NONE && k < columns; k++) {
        const char *first = grid->heading[chosen], *second = grid->heading[k];
        bool counts = false;
        if (k == chosen || claim[k] == TC_TIME_ABSENT)
            continue;
        if (time->index == TC_NONE && claim[k] != TC_TIME_AGE)
            TC_TRY(counts_times(r, grid, chosen, k, &counts));
        if (counts)
            *time = (tc_time_column){k, TC_NONE, chosen, time->claim};
        /* A rival splits the times, as ZT splits days. With a text for each row, it is a
         * measurement. */
        if (time->claim == TC_TIME_NAMED || claim[k] > TC_MAX(time->claim, TC_TIME_SHORT) ||
            tc_column_determines(r, grid, chosen, k) ||
            (claim[k] == TC_TIME_SHORT && 2 * tc_column_distinct(r, grid, k) > grid->rows))
            continue;
        if (strict && time->claim <= TC_TIME_WORDED)
            return TC_REJECT(
                r,
                "%s, line %zu: both \"%.40s\" and \"%.40s\" could be the times; give --time-column "
                "%s to join them in one time, or name the right column, as --time-column %.80s",
                tc_grid_path(grid), grid->header_line, first, second,
                tc_quote(r, tc_join(r, first, ",", second)), tc_quote(r, second));
        *time = (tc_time_column){chosen = TC_NONE, TC_NONE, TC_NONE, TC_TIME_ABSENT};
    }
    return TC_OK;
}

/* The hours in a column's unit: that of its texts, or of its heading, or else hours. */
static double hours_in(const char *unit, const char *heading)
{
    const char *text = unit ? unit : heading;
    return tc_has_word(text, "week|weeks")                  ? 168
           : tc_has_word(text, "day|days|dpi|dpf")          ? 24
           : tc_has_word(text, "min|mins|minute|minutes|m") ? 1.0 / 60
                                                            : 1;
}

tc_status tc_time_column_read(tc_reading *r, const tc_grid *grid, tc_time_column time, bool strict,
                              tc_time_list *list)
{
    /* With the units in a column of their own, 30 minutes would come after 2 hours. */
    size_t units = tc_grid_find(grid, "unit|units|timeunit|timeunits"), culprit = time.column;
    bool mixed = units != TC_NONE && time.added == TC_NONE && tc_column_varies(grid, units);
    TC_TRY(tc_times_read(r, grid->column[culprit], mixed ? grid->column[units] : NULL, grid->rows,
                         list));

    /* The first of two columns counts from its least value, so day 1 at ZT 8 is hour 8. */
    if (list->bad == TC_NONE && time.added != TC_NONE) {
        tc_time_list first = *list;
        TC_TRY(tc_times_read(r, grid->column[culprit = time.added], NULL, grid->rows, list));
        double least = INFINITY, large = hours_in(first.unit, grid->heading[time.column]),
               small = hours_in(list->unit, grid->heading[time.added]);
        for (size_t row = 0; row < grid->rows; row++)
            least = fmin(least, first.value[row]);
        for (size_t row = 0; row < grid->rows; row++) {
            list->value[row] = (first.value[row] - least) * large + list->value[row] * small;
            list->bad = isfinite(list->value[row]) ? list->bad : row;
        }
        list->unit = "hours";
    }
    return list->bad == TC_NONE || !strict
               ? TC_OK
               : tc_grid_refuse(r, grid, list->bad, culprit, list->cause);
}
