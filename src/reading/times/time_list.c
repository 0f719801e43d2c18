#include "reading/times/time_list.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "reading/columns/content.h"
#include "reading/times/times.h"

const char tc_control_words[] =
    "control|ctrl|ctl|con|baseline|basal|pre|before|untreated|unstimulated|unstim|uninfected|"
    "undifferentiated|mock|naive|vehicle|ut|nt";

/* `words` gets the text with a # in place of the time. */
static bool parse_in_words(tc_reading *r, const char *text, tc_time *time, const char **words)
{
    tc_name_number n[TC_MOST_NUMBERS];
    *words = "#";
    if (tc_time_parse(text, time))
        return true;
    text = tc_trimmed(text).start;
    if (tc_name_numbers(text, n) != 1)
        return false;
    *time = n->time;
    *words = tc_say(r, "%.*s#%s", (int)(n->from - text), text, tc_strip(r, n->to));
    return n->role == TC_NUMBER_TIME || (n->role == TC_NUMBER_PLAIN && !*n->to) ||
           (time->value == 0 && tc_has_word(text, tc_control_words));
}

/* If the texts are of several kinds, blames the first that is not of the commonest. The kind ""
 * goes with any. */
static void blame_rarer(tc_reading *r, const char *const *text, const char **kind, size_t count,
                        const char *cause, tc_time_list *list)
{
    tc_levels kinds = tc_levels_of(r, kind, count);
    size_t usual = TC_NONE;
    for (size_t i = 0; i < kinds.count; i++)
        if (*kind[kinds.first[i]] && (usual == TC_NONE || kinds.size[i] > kinds.size[usual]))
            usual = i;
    for (size_t k = 0; k < count && list->unlike == TC_NONE; k++) {
        if (*kind[k] && kinds.of[k] != usual) {
            list->bad = k;
            list->unlike = kinds.first[usual];
            list->cause = tc_say(r, "is not a time like \"%.40s\": %s", text[list->unlike], cause);
        }
    }
}

tc_time_list tc_times_read(tc_reading *r, const char *const *text, const char *const *unit,
                           size_t count)
{
    tc_time_list list = {TC_ARRAY(r, double, count), .unlike = TC_NONE,
                         .cause = "is not a time; write times as 4, 30min, 2h or 3mo"};
    tc_time *time = TC_ARRAY(r, tc_time, count), one;
    const char **kind = tc_blanks(r, count);
    size_t control = TC_NONE, zeros = 0, padded = TC_NONE;
    bool unpadded = false;
    for (size_t k = 0; k < count; k++) {
        const char *digits = text[k] + strcspn(text[k], "0123456789");
        list.bad = k;
        if (!parse_in_words(r, text[k], &time[k], &kind[k])) {
            if (!tc_heading_is(text[k], tc_control_words))
                return list;
            time[control = k] = (tc_time){0};
        }
        char word[32];
        if (unit && !time[k].unit &&
            snprintf(word, sizeof word, "1%.20s", tc_trimmed(unit[k]).start) &&
            tc_time_parse(word, &one))
            time[k].unit = one.unit;
        unpadded |= tc_is_unpadded(digits);
        padded = tc_may_lack_point(digits) ? TC_MIN(padded, k) : padded;
        /* Time zero may have words of its own, as "0 h (untreated)". */
        if (time[k].value == 0 &&
            (time[k].unit || *kind[k] == '#' || tc_has_word(text[k], tc_control_words)))
            kind[k] = "";
        zeros += !*kind[k];
    }
    list.bad = zeros == count ? control : TC_NONE; /* words alone are no times */
    blame_rarer(r, text, kind, count, "they differ in the words or marks beside the number", &list);
    if (list.bad != TC_NONE)
        return list;

    list.bad = tc_times_unify(time, count, list.value, &list.unit);
    if (list.bad != TC_NONE) {
        for (size_t k = 0; k < count; k++)
            kind[k] = time[k].unit || time[k].value != 0 ? tc_unit_family(time[k].unit) : "";
        list.cause = "could be minutes or months; write min or mo";
        blame_rarer(r, text, kind, count, "give all times a unit of one kind, or none", &list);
    } else if (unpadded && padded != TC_NONE) {
        list.caution = tc_say(r, "\"%.40s\" was read as %g; if it is a fraction, write its point",
                              text[padded], time[padded].value);
    } else {
        list.caution = control == TC_NONE
                           ? tc_times_caution(time, count)
                           : tc_say(r, "\"%.40s\" was read as time 0", text[control]);
    }
    return list;
}
