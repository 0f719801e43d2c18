#include "reading/times/time_list.h"

#include <stdio.h>
#include <string.h>

#include "reading/columns/content.h"
#include "reading/times/times.h"

const char tc_control_words[] =
    "control|ctrl|ctl|con|baseline|basal|pre|before|untreated|unstimulated|unstim|uninfected|"
    "undifferentiated|mock|naive|vehicle|ut|nt";

/* `words` gets what stands on both sides of the time. */
static bool parse_in_words(tc_reading *r, const char *text, tc_time *time, const char **words)
{
    tc_name_number n[TC_MOST_NUMBERS];
    *words = "";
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

/* If the texts are of several kinds, blames the first that is not of the commonest. A kind of NULL
 * goes with any. */
static tc_status blame_rarer(tc_reading *r, const char *const *text, const char **kind,
                             size_t count, const char *cause, tc_time_list *list)
{
    TC_SCRATCH(scratch, r->pool->context);
    size_t *index, used = 0, usual = 0;
    tc_levels kinds;
    TC_NEW(&scratch, index, count);
    for (size_t k = 0; k < count; k++) {
        index[used] = k;
        kind[used] = kind[k];
        used += kind[k] != NULL;
    }
    TC_TRY(tc_levels_find(&scratch, kind, used, &kinds));
    if (kinds.count < 2)
        return TC_OK;
    for (size_t i = 0; i < kinds.count; i++)
        usual = kinds.size[i] > kinds.size[usual] ? i : usual;
    list->bad = index[kinds.first[usual == 0]];
    list->unlike = index[kinds.first[usual]];
    list->cause = tc_say(r, "is not a time like \"%.40s\": %s", text[list->unlike], cause);
    return TC_OK;
}

static const char *first_digit(const char *text)
{
    return text + strcspn(text, "0123456789");
}

tc_status tc_times_read(tc_reading *r, const char *const *text, const char *const *unit,
                        size_t count, tc_time_list *list)
{
    TC_SCRATCH(scratch, r->pool->context);
    tc_time *time, one;
    const char **kind;
    size_t control = TC_NONE, zeros = 0;
    bool unpadded = false;
    *list = (tc_time_list){.unlike = TC_NONE,
                           .cause = "is not a time; write times as 4, 30min, 2h or 3mo"};
    TC_NEW(&scratch, time, count);
    TC_NEW(&scratch, kind, count);
    TC_NEW(r->pool, list->value, count);
    for (size_t k = 0; k < count; k++) {
        list->bad = k;
        if (!parse_in_words(r, text[k], &time[k], &kind[k])) {
            if (!tc_heading_is(text[k], tc_control_words))
                return TC_OK;
            time[control = k] = (tc_time){0};
        }
        char word[32];
        snprintf(word, sizeof word, "1%.20s", unit ? tc_trimmed(unit[k]).start : "");
        if (unit && !time[k].unit && tc_time_parse(word, &one))
            time[k].unit = one.unit;
        unpadded |= tc_is_unpadded(first_digit(text[k]));
        /* Time zero may have words of its own, as "0 h (untreated)". */
        if (time[k].value == 0 &&
            (time[k].unit || strchr("#", *kind[k]) || tc_has_word(text[k], tc_control_words)))
            kind[k] = NULL;
        zeros += !kind[k];
    }
    list->bad = zeros == count ? control : TC_NONE; /* words alone are no times */
    TC_TRY(blame_rarer(r, text, kind, count, "they differ in the words or marks beside the number",
                       list));
    if (list->bad != TC_NONE)
        return TC_OK;

    list->bad = tc_times_unify(time, count, list->value, &list->unit);
    if (list->bad != TC_NONE) {
        for (size_t k = 0; k < count; k++)
            kind[k] = time[k].unit ? tc_unit_family(time[k].unit) : time[k].value != 0 ? "" : NULL;
        list->cause = "could be minutes or months; write min or mo";
        return blame_rarer(r, text, kind, count, "give all times a unit of one kind, or none",
                           list);
    }
    list->caution = tc_times_caution(time, count);
    if (control != TC_NONE)
        list->caution = tc_say(r, "\"%.40s\" was read as time 0", text[control]);
    for (size_t k = 0; unpadded && k < count; k++) {
        if (tc_may_lack_point(first_digit(text[k]))) {
            list->caution =
                tc_say(r, "\"%.40s\" was read as %g; if it is a fraction, write its point", text[k],
                       time[k].value);
            break;
        }
    }
    return TC_OK;
}
