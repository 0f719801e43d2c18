#include "reading/names/name_checks.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "reading/data/ids.h"
#include "reading/names/name_conditions.h"
#include "reading/names/time_checks.h"

static const char fraction_doubt[] =
    "could end in a fraction of its time or in a replicate's number";

/* k, if the name is <base>.k, and both <base> and <base>.<k - 1> are among the names; else 0. */
static size_t copy_number(const tc_ids *names, const char *name)
{
    char other[128];
    const char *point = strrchr(name, '.');
    uint64_t k;
    if (!point || point == name || strlen(name) >= sizeof other || !tc_is_digit(point[-1]) ||
        point[1] == '0' || !tc_text_to_count(point + 1, &k))
        return 0;
    snprintf(other, sizeof other, "%.*s", (int)(point - name), name);
    if (tc_ids_find(names, other, 0) == TC_NONE)
        return 0;
    snprintf(other, sizeof other, "%.*s.%zu", (int)(point - name), name, (size_t)k - 1);
    return k == 1 || tc_ids_find(names, other, 0) != TC_NONE ? k : 0;
}

static double base_number(const char *name)
{
    const char *point = strrchr(name, '.'), *at = point;
    while (at > name && tc_is_digit(at[-1]))
        at--;
    return floor(strtod(at, NULL));
}

tc_status tc_names_undo_renaming(tc_pool *pool, tc_name_parts *parts, tc_named *named)
{
    const char **text;
    size_t *copy, first = TC_NONE, most = 0;
    bool several = false;
    tc_ids names;
    TC_NEW(pool, text, named->count);
    TC_NEW(pool, copy, named->count);
    for (size_t k = 0; k < named->count; k++)
        text[k] = parts[k].text;
    TC_TRY(tc_ids_index(pool, text, named->count, &names));
    for (size_t k = 0; k < named->count; k++) {
        copy[k] = copy_number(&names, text[k]);
        if (copy[k] == 0)
            continue;
        first = TC_MIN(first, k);
        most = TC_MAX(most, copy[k]);
        several = several || base_number(text[k]) != base_number(text[first]);
    }
    if (first == TC_NONE)
        return TC_OK;
    /* 0, 0.1, 0.2, 0.5 are ordinary times, and so are all the tenths. */
    if (!parts[first].by_r && (!several || most == 9)) {
        if (!several && base_number(text[first]) != 0)
            named->caution = "the .1 in the names was read as a fraction of a time; if it marks a "
                             "replicate, give --times";
        return TC_OK;
    }
    if (named->bare || !several || most == 9)
        tc_names_doubt(named, first, fraction_doubt);
    for (size_t k = 0; k < named->count; k++)
        if (copy[k] > 0)
            *strrchr(parts[k].text, '.') = '\0';
    return TC_OK;
}

/* T0.1 T0.2 T10.1 T10.2: every time has one decimal, and these count from 1. */
static void check_decimals(const tc_name_parts *parts, tc_named *named)
{
    size_t ones = 0;
    for (size_t k = 0; k < named->count; k++) {
        tc_slice fraction = parts[k].time->fraction;
        if (fraction.length != 1 || *fraction.start == '0')
            return;
        ones += *fraction.start == '1';
    }
    if (ones < 2)
        return;
    tc_names_doubt(named, 0, fraction_doubt);
    for (size_t k = 0; k < named->count; k++)
        named->time[k] = trunc(named->time[k]);
}

/* Unmarked numbers pass for times if they start at 0 or go in a common step above 1. Those of
 * samples count up by ones, or are arbitrary. */
static bool look_like_times(const double *time, size_t count, bool replicated)
{
    double step = 0;
    if (!replicated && time[0] == 0 && time[count - 1] == (double)(count - 1))
        return false;
    for (size_t i = 0; i < count; i++)
        if (time[i] == 0)
            return count > 1;
    for (size_t i = 0; i < count; i++) {
        if (time[i] != floor(time[i]))
            return false;
        for (double other = fabs(time[i]); other > 0;) {
            double rest = fmod(step, other);
            step = other;
            other = rest;
        }
    }
    return step > 1 && count > 2;
}

/* Large numbers with no 0 among them are serials or dates: 101 102, AT1G01010, 20240105. */
static bool look_like_serials(const double *time, size_t count, bool lone)
{
    if (!lone)
        return time[0] >= 1000;
    for (size_t i = 1; i < count && time[0] >= 100; i++)
        if (time[i] == time[i - 1] + 1)
            return true;
    return time[0] >= 1e7;
}

static void check_plain(const tc_design *design, size_t condition, size_t column,
                        const tc_name_parts *parts, tc_named *named)
{
    static const char samples[] =
        "s|sample|samp|v|col|column|array|chip|lib|library|id|run|gsm|srr|"
        "err|cell|well|lane|g|gene|var|unnamed|cluster|pc";
    const char *stem = design->condition_name[condition];
    const double *time = design->time + design->first_cell[condition];
    size_t times = design->first_cell[condition + 1] - design->first_cell[condition];
    /* X1, X2.. is what R calls the columns of a matrix that had no names. */
    bool numbered = parts[column].by_r && times == named->count && time[0] == 1 &&
                    time[times - 1] == (double)times;
    bool lone_number =
        *stem == '\0' && parts[column].numbers == 1U + parts[column].has_replicate_word;
    bool replicated = parts[column].has_replicate_word || *parts[column].end != '\0';
    bool date = *stem != '\0' && stem[strspn(stem, "0123456789-/._")] == '\0';
    bool serials = look_like_serials(time, times, lone_number);
    if (date || tc_heading_is(stem, samples) || (serials && !lone_number)) {
        tc_names_doubt(named, column, "names no time");
        named->guessed = false;
    } else if (numbered || serials || (!lone_number && !look_like_times(time, times, replicated))) {
        tc_names_doubt(named, column, "has a number that could be a time or just count samples");
    }
}

/* In cdc28.10h, WT.1.10h or D1.5uM the point may part two numbers. */
static bool has_loose_point(const tc_name_parts *p)
{
    const tc_name_number *n = p->time;
    if (n->fraction.length > 0 && n->suffix.length > 1 && n->to == n->suffix.start &&
        !tc_slice_is(n->suffix, "rep"))
        return true;
    return n->fraction.length > 0 && tc_is_digit(*n->from) &&
           (n->after_word || (n->from > p->text && n->from[-1] == '.'));
}

tc_status tc_names_check(tc_pool *pool, const tc_name_parts *parts, bool marked, tc_named *named)
{
    tc_design design;
    size_t *order;
    check_decimals(parts, named);
    TC_TRY(tc_names_check_times(pool, parts, named));

    TC_TRY(tc_design_build(pool, named->count, named->time, named->condition, &design, &order));
    for (size_t c = 0; c < design.conditions; c++) {
        size_t first = design.first_column[design.first_cell[c]];
        bool loose = true;
        for (size_t k = first; k < design.first_column[design.first_cell[c + 1]]; k++)
            loose = loose && has_loose_point(&parts[order[k]]);
        if (loose) {
            tc_names_doubt(named, order[first], "has a point that may part two numbers");
            named->guessed = false;
        }
        if (!marked)
            check_plain(&design, c, order[first], parts, named);
    }
    return design.conditions > 1 ? tc_names_check_conditions(pool, &design, order, parts, named)
                                 : TC_OK;
}
