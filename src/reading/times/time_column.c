#include "reading/times/time_column.h"

#include <math.h>

#include "reading/columns/content.h"
#include "reading/times/times.h"

typedef struct tc_evidence {
    tc_reading *r;
    const tc_grid *grid;
    size_t column;
    const char *heading;
    bool varies;
    tc_time_column best; /* for the rules on rivals, which compare it with the column at hand */
    tc_time_claim claim; /* of that column */
} evidence;

static tc_time_list times_in(const evidence *e, size_t column)
{
    return tc_times_read(e->r, e->grid->column[column], NULL, e->grid->rows);
}

static bool is_called_time(evidence *e)
{
    return tc_heading_is(e->heading, "time");
}

static bool has_time_heading(evidence *e)
{
    return e->varies && tc_heading_is(e->heading, tc_time_headings);
}

/* Ct is circadian time, in round hours, or else the threshold cycle of qPCR. */
static bool is_abbreviated(const evidence *e)
{
    if (!tc_heading_is(e->heading, "ct"))
        return tc_heading_is(e->heading, tc_short_time_headings);
    tc_time_list list = times_in(e, e->column);
    bool round = list.bad == TC_NONE;
    for (size_t row = 0; round && row < e->grid->rows; row++)
        round = fmod(list.value[row], 0.5) == 0;
    return round;
}

static bool has_short_heading(evidence *e)
{
    return e->varies && is_abbreviated(e);
}

static bool is_constant(evidence *e)
{
    return !e->varies && (tc_heading_is(e->heading, tc_time_headings) || is_abbreviated(e));
}

static bool has_time_word(evidence *e)
{
    static const char words[] = "zt|hpi|dpi|hpf|dpf|month|months|pseudotime|duration|visit";
    return e->varies &&
           (tc_has_word(e->heading, tc_time_headings) || tc_has_word(e->heading, words)) &&
           times_in(e, e->column).bad == TC_NONE;
}

static bool is_age(evidence *e)
{
    return e->varies && tc_has_word(e->heading, "age|stage") &&
           times_in(e, e->column).bad == TC_NONE;
}

static bool has_units(evidence *e)
{
    if (!e->varies || !tc_name_has_time(TC_FIELD(e->grid, e->grid->rows - 1, e->column)) ||
        tc_heading_is(e->heading, tc_id_headings) || tc_labels_condition(e->heading) ||
        tc_grouping_of(e->heading) != TC_GROUPINGS)
        return false;
    tc_time_list list = times_in(e, e->column);
    return list.bad == TC_NONE && list.unit;
}

const tc_guess tc_time_column_rules[] = {
    {"the column time", "sample,time\np,0\nq,2\nr,8\n", is_called_time, .outcome = TC_TIME_NAMED},
    {"a heading of times", "sample,day,hour\np,1,0\nq,1,2\nr,1,8\n", has_time_heading,
     .outcome = TC_TIME_HEADED},
    {"a short heading of times", "sample,CT\np,0\nq,2\nr,8\n", has_short_heading,
     .outcome = TC_TIME_SHORT},
    {"one time for all", "sample,day\np,0\nq,0\nr,0\n", is_constant, .outcome = TC_TIME_SHORT},
    {"a word for time in a heading", "sample,age,days_fed\np,9,0\nq,7,2\nr,8,8\n", has_time_word,
     .outcome = TC_TIME_WORDED},
    {"ages as times", "sample,age\np,0\nq,2\nr,8\n", is_age, .outcome = TC_TIME_AGE},
    {"a column with units", "sample,x\np,0h\nq,2h\nr,8h\n", has_units, .outcome = TC_TIME_BY_UNIT},
    {0}};

/* Whether the best column is just 1, 2, 3.. for this one's rising times. From 0, it is as likely to
 * be the time itself, unless the steps are uneven. */
static bool is_counted(evidence *e)
{
    static const char units[] =
        "h|hr|hrs|hour|hours|min|minute|minutes|d|day|days|week|weeks|zt|hpi|dpi";
    if (e->best.index != TC_NONE || e->claim == TC_TIME_AGE ||
        tc_has_word(e->grid->heading[e->best.column], units))
        return false;
    tc_time_list index = times_in(e, e->best.column), time = times_in(e, e->column);
    size_t *order = tc_sorted(e->r, e->grid->rows, tc_by_number, index.value), steps = 0;
    double start = index.value[*order], first_step = 0;
    bool even = true, counts = index.bad == TC_NONE && time.bad == TC_NONE && !index.unit;
    for (size_t i = 1; counts && i < e->grid->rows; i++) {
        double up = index.value[order[i]] - index.value[order[i - 1]],
               step = time.value[order[i]] - time.value[order[i - 1]];
        counts = up == 0 ? step == 0 : up == 1 && step > 0;
        first_step = up == 1 && steps++ == 0 ? step : first_step;
        even &= up == 0 || step == first_step;
    }
    return counts && steps > 1 &&
           (start == 0 ? !even : start == 1 && !(even && time.value[*order] == first_step));
}

/* A rival splits the times, as ZT splits days. With a text for each row, it is a measurement. */
static bool is_rival(evidence *e)
{
    return e->best.claim != TC_TIME_NAMED && e->claim <= TC_MAX(e->best.claim, TC_TIME_SHORT) &&
           !tc_column_determines(e->r, e->grid, e->best.column, e->column) &&
           (e->claim != TC_TIME_SHORT ||
            2 * tc_column_distinct(e->r, e->grid, e->column) <= e->grid->rows);
}

const tc_guess tc_rival_time_rules[] = {
    {"times beside their index", "sample,time,hours\np,1,0\nq,2,2\nr,3,8\n", is_counted,
     .message = NULL},
    {"two columns of times", "sample,day,hour\np,1,0\nq,1,2\nr,2,8\n", is_rival,
     .message = "could be the times"},
    {0}};

tc_time_column tc_time_column_find(tc_reading *r, const tc_grid *grid, bool strict)
{
    const tc_time_column none = {TC_NONE, TC_NONE, TC_NONE, TC_TIME_ABSENT, NULL};
    const tc_guess **own = TC_ARRAY(r, const tc_guess *, grid->columns);
    evidence e = {r, grid, .best = none};
    for (size_t k = e.column = 0; k < grid->columns; e.column = ++k) {
        e.heading = grid->heading[k];
        e.varies = tc_column_varies(grid, k);
        own[k] = grid->taken[k] ? NULL : tc_rules_decide(tc_time_column_rules, &e);
        if (own[k] && (!e.best.rule || own[k] < e.best.rule))
            e.best = (tc_time_column){k, TC_NONE, TC_NONE, (tc_time_claim)own[k]->outcome, own[k]};
    }
    for (size_t k = e.column = 0, chosen = e.best.column; k < grid->columns; e.column = ++k) {
        if (!own[k] || k == chosen)
            continue;
        const char *first = grid->heading[chosen], *second = grid->heading[k];
        e.claim = (tc_time_claim)own[k]->outcome;
        const tc_guess *rule = tc_rules_decide(tc_rival_time_rules, &e);
        if (rule && !rule->message)
            e.best = (tc_time_column){k, TC_NONE, chosen, e.best.claim, rule};
        else if (rule && strict && e.best.claim <= TC_TIME_WORDED)
            tc_reject(r, grid->header_place,
                      "both \"%.40s\" and \"%.40s\" %s; give --time-column %s to join them in one "
                      "time, or name the right column, as --time-column %.80s",
                      first, second, rule->message, tc_quote(r, tc_join(r, first, ",", second)),
                      tc_quote(r, second));
        else if (rule)
            return none;
    }
    return e.best;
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

tc_time_list tc_time_column_read(tc_reading *r, const tc_grid *grid, tc_time_column time,
                                 bool strict)
{
    /* With the units in a column of their own, 30 minutes would come after 2 hours. */
    size_t units = tc_grid_find(grid, "unit|units|timeunit|timeunits"), culprit = time.column;
    bool mixed = units != TC_NONE && time.added == TC_NONE && tc_column_varies(grid, units);
    tc_time_list list =
        tc_times_read(r, grid->column[culprit], mixed ? grid->column[units] : NULL, grid->rows);

    /* The first of two columns counts from its least value, so day 1 at ZT 8 is hour 8. */
    if (list.bad == TC_NONE && time.added != TC_NONE) {
        tc_time_list first = list;
        list = tc_times_read(r, grid->column[culprit = time.added], NULL, grid->rows);
        double least = first.value[tc_least_at(first.value, grid->rows)],
               large = hours_in(first.unit, grid->heading[time.column]),
               small = hours_in(list.unit, grid->heading[time.added]);
        for (size_t row = 0; row < grid->rows; row++) {
            list.value[row] = (first.value[row] - least) * large + list.value[row] * small;
            list.bad = isfinite(list.value[row]) ? list.bad : row;
        }
        list.unit = "hours";
    }
    if (list.bad != TC_NONE && strict)
        tc_reject_field(r, grid, list.bad, culprit, list.cause);
    return list;
}
