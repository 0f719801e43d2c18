#include "reading/names/time_list.h"

#include <string.h>

const char tc_not_a_time[] =
    "is not a time, or its unit does not go with the others; write times as 4, 30min, 2h or 3mo";

const char tc_control_words[] =
    "control|ctrl|ctl|con|baseline|basal|pre|before|untreated|unstimulated|unstim|uninfected|"
    "undifferentiated|mock|naive|vehicle|ut|nt";

/* The words on both sides of a time. */
typedef struct {
    tc_slice before, after;
} setting;

static bool parse_in_words(const char *text, tc_time *time, setting *words)
{
    tc_name_number number[TC_MOST_NUMBERS];
    *words = (setting){{"", 0}, {"", 0}};
    if (tc_time_parse(text, time))
        return true;

    text = tc_trimmed(text).start;
    if (tc_name_numbers(text, number) != 1)
        return false;
    *time = number->time;
    *words = (setting){{text, (size_t)(number->from - text)}, tc_trimmed(number->to)};
    return number->role == TC_NUMBER_TIME || (number->role == TC_NUMBER_PLAIN && !*number->to) ||
           (time->value == 0 && tc_has_word(text, tc_control_words));
}

static bool same_text(tc_slice a, tc_slice b)
{
    return a.length == b.length && memcmp(a.start, b.start, a.length) == 0;
}

static const char *first_digit(const char *text)
{
    return text + strcspn(text, "0123456789");
}

static size_t find_unpadded(const char *const *text, size_t count)
{
    for (size_t k = 0; k < count; k++)
        if (tc_is_unpadded(first_digit(text[k])))
            return k;
    return TC_NONE;
}

tc_status tc_times_read(tc_pool *pool, const char *const *text, size_t count, tc_time_list *list)
{
    TC_SCRATCH(scratch, pool->context);
    tc_time *time;
    setting words, shared = {{NULL, 0}, {NULL, 0}};
    size_t control = TC_NONE;
    *list = (tc_time_list){0};
    TC_NEW(&scratch, time, count);
    TC_NEW(pool, list->value, count);

    for (size_t k = 0; k < count; k++) {
        list->bad = k;
        if (!parse_in_words(text[k], &time[k], &words)) {
            if (!tc_heading_is(text[k], tc_control_words))
                return TC_OK;
            time[k] = (tc_time){0};
            control = k;
        }
        /* Time zero may have words of its own, as "0 h (untreated)". */
        if (time[k].value == 0 &&
            (time[k].unit || words.before.length == 0 || tc_has_word(text[k], tc_control_words)))
            continue;
        shared = shared.before.start ? shared : words;
        if (!same_text(words.before, shared.before) || !same_text(words.after, shared.after))
            return TC_OK;
    }

    /* Words alone are no times. */
    list->bad = shared.before.start || control == TC_NONE
                    ? tc_times_unify(time, count, list->value, &list->unit)
                    : control;
    list->caution = tc_times_caution(time, count);
    for (size_t k = 0, unpadded = find_unpadded(text, count); unpadded != TC_NONE && k < count; k++)
        if (tc_may_lack_point(first_digit(text[k])))
            return tc_text_format(pool, &list->caution,
                                  "\"%.40s\" was read as %g; if it is a fraction, write its point",
                                  text[k], time[k].value);
    if (control == TC_NONE)
        return TC_OK;
    return tc_text_format(pool, &list->caution, "\"%.40s\" was read as time 0", text[control]);
}
