#include "reading/tables/time_column.h"

#include <math.h>
#include <stdio.h>

#include "reading/tables/levels.h"

static tc_status read_column(tc_pool *pool, const tc_grid *grid, size_t column, tc_time_list *list)
{
    TC_SCRATCH(scratch, pool->context);
    const char **text;
    TC_NEW(&scratch, text, grid->rows);
    for (size_t row = 0; row < grid->rows; row++)
        text[row] = TC_FIELD(grid, row, column);
    return tc_times_read(pool, text, grid->rows, list);
}

static tc_time_claim claim_of_heading(const char *heading)
{
    if (tc_heading_is(heading, "time"))
        return TC_TIME_NAMED;
    if (tc_heading_is(heading, tc_time_headings))
        return TC_TIME_HEADED;
    if (tc_heading_is(heading, tc_short_time_headings))
        return TC_TIME_SHORT;
    if (tc_has_word(heading, tc_time_headings) ||
        tc_has_word(heading, "zt|hpi|dpi|hpf|dpf|month|months|pseudotime|duration|visit"))
        return TC_TIME_WORDED;
    return tc_has_word(heading, "age|stage") ? TC_TIME_AGE : TC_TIME_BY_UNIT;
}

/* A lesser heading needs the support of its column. Ct is circadian time, in round hours, or else
 * the threshold cycle of qPCR. */
static tc_status claim_of(tc_context *context, const tc_grid *grid, size_t column,
                          tc_time_claim *claim)
{
    TC_SCRATCH(scratch, context);
    const char *heading = grid->heading[column];
    bool ct = tc_heading_is(heading, "ct"), round = true;
    tc_time_list list = {0};
    *claim = claim_of_heading(heading);
    if (*claim <= TC_TIME_SHORT && !ct)
        return TC_OK;

    bool likely = *claim != TC_TIME_BY_UNIT ||
                  (tc_name_has_time(TC_FIELD(grid, grid->rows - 1, column)) &&
                   !tc_heading_is(heading, tc_id_headings) && !tc_labels_condition(heading) &&
                   tc_grouping_of(heading) == TC_GROUPINGS);
    if (likely)
        TC_TRY(read_column(&scratch, grid, column, &list));
    for (size_t row = 0; ct && list.bad == TC_NONE && row < grid->rows; row++)
        round = round && fmod(list.value[row], 0.5) == 0;
    if (!likely || list.bad != TC_NONE || !round || (!ct && !tc_column_varies(grid, column)) ||
        (*claim == TC_TIME_BY_UNIT && !list.unit))
        *claim = TC_TIME_ABSENT;
    return TC_OK;
}

/* Whether the other column splits the chosen one's times, as ZT splits days. One with a text for
 * nearly every row is a measurement. */
static tc_status is_rival(tc_context *context, const tc_grid *grid, size_t chosen, size_t other,
                          bool *rival)
{
    TC_SCRATCH(scratch, context);
    tc_levels levels;
    bool determined;
    TC_TRY(tc_column_determines(context, grid, chosen, other, &determined));
    TC_TRY(tc_levels_find(&scratch, grid, other, &levels));
    *rival = !determined && (2 * levels.count <= grid->rows ||
                             claim_of_heading(grid->heading[other]) != TC_TIME_SHORT);
    return TC_OK;
}

static tc_status refuse_rivals(tc_pool *pool, const tc_grid *grid, size_t a, size_t b)
{
    const char *first = grid->heading[a], *second = grid->heading[b], *both, *one;
    TC_TRY(tc_text_format(pool, &both, "%.60s,%.60s", first, second));
    TC_TRY(tc_shell_word(pool, both, &both));
    TC_TRY(tc_shell_word(pool, second, &one));
    return TC_REFUSE(pool->context,
                     "%s, line %zu: both \"%.40s\" and \"%.40s\" could be the times; give "
                     "--time-column %s to join them in one time, or name the right column, as "
                     "--time-column %.80s",
                     grid->records->source.path, grid->header_line, first, second, both, one);
}

static tc_status find_by_heading(tc_reading *r, const tc_grid *grid, size_t columns, bool strict,
                                 const bool *used, tc_time_column *time)
{
    tc_time_claim *claim;
    TC_NEW(r->pool, claim, columns);
    for (size_t k = 0; k < columns; k++) {
        claim[k] = TC_TIME_ABSENT;
        if (!used[k] &&
            (time->claim > TC_TIME_SHORT || claim_of_heading(grid->heading[k]) <= TC_TIME_SHORT))
            TC_TRY(claim_of(r->pool->context, grid, k, &claim[k]));

        /* A day that never changes gives way to an hour that does. */
        bool replaces_constant = claim[k] <= TC_TIME_SHORT && time->claim != TC_TIME_NAMED &&
                                 time->column != TC_NONE && !tc_column_varies(grid, time->column) &&
                                 tc_column_varies(grid, k);
        bool constant =
            claim[k] != TC_TIME_NAMED && time->claim <= TC_TIME_SHORT && !tc_column_varies(grid, k);
        if ((claim[k] < time->claim && !constant) || replaces_constant)
            *time = (tc_time_column){k, TC_NONE, claim[k]};
    }

    for (size_t k = 0; time->claim != TC_TIME_NAMED && k < columns; k++) {
        bool rival = false;
        if (k != time->column && claim[k] != TC_TIME_ABSENT &&
            claim[k] <= TC_MAX(time->claim, TC_TIME_SHORT))
            TC_TRY(is_rival(r->pool->context, grid, time->column, k, &rival));
        if (rival && strict && time->claim <= TC_TIME_WORDED)
            return refuse_rivals(r->pool, grid, time->column, k);
        if (rival) {
            *time = (tc_time_column){TC_NONE, TC_NONE, TC_TIME_ABSENT};
            break;
        }
    }
    return TC_OK;
}

tc_status tc_time_column_find(tc_reading *r, const tc_grid *grid, size_t columns, bool strict,
                              bool *used, tc_time_column *time)
{
    size_t named[2] = {TC_NONE, TC_NONE}, count;
    *time = (tc_time_column){TC_NONE, TC_NONE, TC_TIME_ABSENT};
    if (r->settings.time_column) {
        TC_TRY(tc_grid_find_listed(r->pool, grid, r->settings.time_column, 2, named, &count));
        if (count > 0)
            *time = (tc_time_column){named[0], named[1], TC_TIME_NAMED};
    } else {
        TC_TRY(find_by_heading(r, grid, columns, strict, used, time));
    }

    if (time->column != TC_NONE)
        used[time->column] = true;
    if (time->added != TC_NONE)
        used[time->added] = true;
    return TC_OK;
}

/* The unit that a word names, as days or min. */
static tc_unit unit_of_word(tc_slice word)
{
    char text[32];
    tc_time time;
    snprintf(text, sizeof text, "1%.*s", (int)TC_MIN(word.length, sizeof text - 2), word.start);
    return tc_time_parse(text, &time) ? time.unit : TC_UNIT_NONE;
}

/* With the units in a column of their own, 30 minutes would come after 2 hours. */
static tc_status apply_units(tc_pool *pool, const tc_grid *grid, tc_time_list *list)
{
    TC_SCRATCH(scratch, pool->context);
    size_t column = tc_grid_find(grid, "unit|units|timeunit|timeunits");
    tc_time *time;
    bool any = false;
    if (column == TC_NONE || list->unit)
        return TC_OK;

    TC_NEW(&scratch, time, grid->rows);
    for (size_t row = 0; row < grid->rows; row++) {
        time[row].value = list->value[row];
        time[row].unit = unit_of_word(tc_trimmed(TC_FIELD(grid, row, column)));
        any |= time[row].unit != TC_UNIT_NONE;
    }
    if (any && tc_column_varies(grid, column))
        list->bad = tc_times_unify(time, grid->rows, list->value, &list->unit);
    return TC_OK;
}

/* The hours in a column's unit: that of its texts, or of its heading, or else hours. */
static double hours_in_unit(const char *unit, const char *heading)
{
    static const struct {
        const char *words;
        double hours;
    } units[] = {
        {"week|weeks", 168}, {"day|days|dpi|dpf", 24}, {"min|mins|minute|minutes|m", 1.0 / 60}};
    for (size_t i = 0; i < TC_COUNT(units); i++)
        if (tc_has_word(unit ? unit : heading, units[i].words))
            return units[i].hours;
    return 1;
}

/* The first column counts from its least value, so day 1 at ZT 8 is hour 8. */
static void add_times(const tc_grid *grid, tc_time_column time, tc_time_list *list,
                      const tc_time_list *added)
{
    double first = hours_in_unit(list->unit, grid->heading[time.column]), least = INFINITY;
    double second = hours_in_unit(added->unit, grid->heading[time.added]);
    for (size_t row = 0; row < grid->rows; row++)
        least = fmin(least, list->value[row]);
    for (size_t row = 0; row < grid->rows; row++) {
        list->value[row] = (list->value[row] - least) * first + added->value[row] * second;
        list->bad = isfinite(list->value[row]) ? list->bad : row;
    }
    list->unit = "hours";
}

tc_status tc_time_column_read(tc_pool *pool, const tc_grid *grid, tc_time_column time,
                              tc_time_list *list)
{
    size_t culprit = time.column;
    TC_TRY(read_column(pool, grid, time.column, list));
    if (list->bad == TC_NONE && time.added == TC_NONE) {
        TC_TRY(apply_units(pool, grid, list));
    } else if (list->bad == TC_NONE) {
        tc_time_list added;
        TC_TRY(read_column(pool, grid, culprit = time.added, &added));
        list->bad = added.bad;
        if (list->bad == TC_NONE)
            add_times(grid, time, list, &added);
    }
    if (list->bad == TC_NONE)
        return TC_OK;

    tc_status status = tc_grid_refuse(pool, grid, TC_FIELD(grid, list->bad, culprit),
                                      grid->heading[culprit], tc_not_a_time);
    return status == TC_ERROR_INPUT ? TC_OK : status;
}
