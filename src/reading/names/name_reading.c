#include "reading/names/name_reading.h"

#include <string.h>

#include "reading/names/name_checks.h"
#include "reading/names/stems.h"
#include "reading/names/time_checks.h"

enum {
    LONGEST_NAME = 1000 /* a longer one is taken to have no time */
};

/* Our own form, [<condition>_]t<time>_r<replicate>, is read exactly, whatever the condition. */
static tc_status read_clean(tc_pool *pool, const char *const *name, tc_named *named, bool *clean)
{
    *clean = false;
    for (size_t k = 0; k < named->count; k++) {
        const char *mark = strrchr(name[k], '_');
        uint64_t replicate;
        char *stem;
        if (!mark || mark[1] != 'r' || !tc_text_to_count(mark + 2, &replicate))
            return TC_OK;
        TC_NEW(pool, stem, (size_t)(mark - name[k]) + 1);
        memcpy(stem, name[k], (size_t)(mark - name[k]));
        char *joint = strrchr(stem, '_'), *time = joint ? joint + 1 : stem;
        if (*time != 't' || !tc_text_to_number(time + 1, &named->time[k]))
            return TC_OK;
        *(joint ? joint : stem) = '\0';
        named->condition[k] = stem;
    }
    *clean = named->marked = true;
    return TC_OK;
}

static tc_status take_apart(tc_pool *pool, tc_name_parts *p)
{
    tc_name_number number[TC_MOST_NUMBERS];
    tc_time whole;
    p->end = p->text + strlen(p->text);
    p->numbers = p->end - p->text > LONGEST_NAME ? 0 : tc_name_numbers(p->text, number);
    if (p->numbers > 0 && number->role == TC_NUMBER_PLAIN && !number->stage &&
        !strchr(p->text, ' ') && tc_time_parse(p->text, &whole)) { /* such as 1e-3 */
        p->numbers = 1;
        *number = (tc_name_number){.time = whole,
                                   .from = p->text,
                                   .digits = number->digits,
                                   .to = p->end,
                                   .fraction = number->fraction};
    }
    TC_NEW(pool, p->number, p->numbers);
    memcpy(p->number, number, p->numbers * sizeof *number);
    for (size_t i = 0; i < p->numbers; i++)
        p->has_replicate_word |= number[i].role == TC_NUMBER_REPLICATE;
    return TC_OK;
}

/* The name's number with that role and position among them, or NULL. */
static const tc_name_number *number_of(const tc_name_parts *p, unsigned role, size_t position)
{
    for (size_t i = 0; i < p->numbers; i++)
        if (p->number[i].role == role && position-- == 0)
            return &p->number[i];
    return NULL;
}

/* Takes the numbers that a word marks as times. Of two, as in H9_D3, one must never change. */
static bool choose_marked(tc_name_parts *parts, tc_named *named)
{
    bool fixed[2] = {true, true}, all = true;
    for (size_t k = 0; k < named->count; k++) {
        for (size_t i = 0; i < 2; i++) {
            const tc_name_number *here = number_of(&parts[k], TC_NUMBER_TIME, i);
            const tc_name_number *first = number_of(parts, TC_NUMBER_TIME, i);
            fixed[i] = fixed[i] && here && first && here->time.value == first->time.value;
        }
    }
    for (size_t k = 0; k < named->count; k++) {
        tc_name_parts *p = &parts[k];
        bool two = number_of(p, TC_NUMBER_TIME, 1);
        const tc_name_number *zero = number_of(p, TC_NUMBER_PLAIN, 0);
        p->time = number_of(p, TC_NUMBER_TIME, two && fixed[0]);
        named->timed += p->time != NULL;
        if (two && (number_of(p, TC_NUMBER_TIME, 2) || (!fixed[0] && !fixed[1])))
            tc_names_doubt(named, k, "has two numbers that could be its time");
        /* Time zero needs no unit. */
        if (!p->time && zero && zero->time.value == 0 && zero->suffix.length == 0)
            p->time = zero;
        if (!p->time && all)
            named->culprit = named->doubt ? named->culprit : k;
        all = all && p->time;
    }
    return all && named->timed > 0;
}

static bool only_marks_from(const char *at)
{
    while (*at && !tc_is_word_character(*at))
        at++;
    return *at == '\0';
}

/* A whole number at the name's end that could count replicates, or NULL. */
static const tc_name_number *closing_count(const tc_name_parts *p)
{
    if (p->numbers < 2 || p->has_replicate_word)
        return NULL;
    const tc_name_number *last = &p->number[p->numbers - 1];
    bool apart = !last->after_word || last[-1].to == last->from;
    return last != p->time && last->role == TC_NUMBER_PLAIN && apart && last->time.value >= 0 &&
                   last->fraction.length == 0 && only_marks_from(last->to)
               ? last
               : NULL;
}

/* Closing numbers are replicates if they count up without a gap, as doses do not. */
static tc_status cut_counts(tc_pool *pool, tc_name_parts *parts, size_t count, bool required)
{
    size_t least = TC_NONE, most = 0, distinct = 0;
    bool *seen;
    TC_NEW(pool, seen, count + 2);
    for (size_t k = 0; k < count; k++) {
        const tc_name_number *n = closing_count(&parts[k]);
        if (n ? n->time.value > (double)count + 1 : required)
            return TC_OK;
        if (!n)
            continue;
        size_t value = (size_t)n->time.value;
        least = TC_MIN(least, value);
        most = TC_MAX(most, value);
        distinct += !seen[value];
        seen[value] = true;
    }
    if (least > 2 || distinct != most - least + 1 || (required && least == 0))
        return TC_OK;
    for (size_t k = 0; k < count; k++)
        if (closing_count(&parts[k]))
            parts[k].end = closing_count(&parts[k])->from;
    return TC_OK;
}

/* Where the name's closing A, or repA, starts; NULL if there is none. */
static const char *closing_letter(const tc_name_parts *p)
{
    const char *at = p->end, *after_time = p->time ? p->time->to : p->text;
    while (at > after_time && tc_lower(at[-1]) >= 'a' && tc_lower(at[-1]) <= 'z')
        at--;
    if (*p->end || at == p->end || p->has_replicate_word)
        return NULL;
    return tc_slice_is((tc_slice){at, (size_t)(p->end - at - 1)}, "|rep") ? at : NULL;
}

static void cut_letters(tc_name_parts *parts, tc_named *named)
{
    uint32_t seen = 0;
    for (size_t k = 0; k < named->count; k++) {
        if (!closing_letter(&parts[k]))
            return;
        seen |= 1U << (tc_lower(parts[k].end[-1]) - 'a');
    }
    if (seen == 1 || (seen & (seen + 1)) != 0) /* not a, b, c.. */
        return;
    for (size_t k = 0; k < named->count; k++)
        parts[k].end = closing_letter(&parts[k]);
    named->caution = "the letters that end the names were read as replicates; if they are "
                     "conditions, give --samples FILE";
}

/* With no word to go by, the time is the last number that is not a replicate's. */
static bool choose_plain(tc_name_parts *parts, tc_named *named)
{
    size_t timed = 0, untimed = 0;
    for (size_t k = named->count; k-- > 0;) {
        tc_name_parts *p = &parts[k];
        p->time = NULL;
        for (const tc_name_number *n = p->number; n < p->number + p->numbers; n++) {
            bool lettered = n->suffix.start == p->end && *p->end; /* 10d, among 10a to 10f */
            if (n->from < p->end && (n->role == TC_NUMBER_PLAIN || lettered) &&
                (n->suffix.length == 0 || lettered || tc_slice_is(n->suffix, "r|rep")))
                p->time = n;
        }
        timed += p->time != NULL;
        untimed = p->time ? untimed : k;
    }
    if (timed == named->count)
        return true;
    named->culprit = timed > named->timed ? untimed : named->culprit;
    named->timed = TC_MAX(named->timed, timed);
    return false;
}

/* A sign that does not join two words is the condition's own, as in "Dox-_0h" and "0h_-Dox". */
static bool is_sign(const char *name, const char *at)
{
    bool joins = at > name && tc_is_word_character(at[-1]) && tc_is_word_character(at[1]);
    bool alone = at > name && at[-1] == ' ' && at[1] == ' ';
    return *at == '+' || (*at == '-' && !joins && !alone);
}

static char *append_words(const char *name, const char *from, const char *end, const char *start,
                          char *to)
{
    while (from < end && !tc_is_word_character(*from) && !is_sign(name, from))
        from++;
    while (from < end && !tc_is_word_character(end[-1]) && !is_sign(name, end - 1))
        end--;
    if (from >= end)
        return to;
    if (to > start)
        *to++ = '_';
    return (char *)memcpy(to, from, (size_t)(end - from)) + (end - from);
}

/* The condition is what the time and the replicate leave of the name. */
static tc_status read_condition(tc_pool *pool, const tc_name_parts *p, const char **condition)
{
    char *text;
    TC_NEW(pool, text, strlen(p->text) + TC_MOST_NUMBERS + 1);
    char *to = text;
    const char *from = p->text;
    for (const tc_name_number *n = p->number; n < p->number + p->numbers; n++) {
        if (n != p->time && n->role != TC_NUMBER_REPLICATE)
            continue;
        to = append_words(p->text, from, n->from, text, to);
        from = n->to;
    }
    append_words(p->text, from, p->end, text, to);
    *condition = text;
    return TC_OK;
}

static tc_status read_parts(tc_pool *pool, tc_name_parts *parts, tc_name_rule rule, tc_named *named)
{
    tc_time *time;
    TC_NEW(pool, time, named->count);
    if (rule == TC_READ_STAGES)
        tc_names_mark_stages(parts, named->count);
    bool marked = named->marked = choose_marked(parts, named);
    for (size_t k = 0; !marked && k < named->count; k++)
        parts[k].time = NULL;
    if (rule != TC_READ_UNCOUNTED)
        TC_TRY(cut_counts(pool, parts, named->count, !marked));
    cut_letters(parts, named);
    if (!marked && !choose_plain(parts, named)) {
        named->doubt = "names no time";
        named->guessed = false;
        return TC_OK;
    }
    for (size_t k = 0; k < named->count; k++) {
        time[k] = parts[k].time->time;
        time[k].unit = marked ? time[k].unit : TC_UNIT_NONE;
        TC_TRY(read_condition(pool, &parts[k], &named->condition[k]));
    }

    if (tc_times_may_be_months(time, named->count)) {
        for (size_t k = 0; k < named->count; k++) {
            if (time[k].unit == TC_UNIT_M) {
                tc_names_doubt(named, k, "has an m that could be minutes or months");
                time[k].unit = TC_UNIT_MONTH;
            }
        }
    }
    if (tc_times_caution(time, named->count))
        named->caution = tc_times_caution(time, named->count);
    size_t misfit = tc_times_unify(time, named->count, named->time, &named->unit);
    named->guessed = misfit == TC_NONE;
    if (misfit != TC_NONE)
        tc_names_doubt(named, misfit, "has a unit, or none, that does not go with the others");
    return misfit == TC_NONE ? tc_names_check(pool, parts, marked, named) : TC_OK;
}

tc_status tc_names_read_once(tc_pool *pool, const char *const *name, size_t count,
                             tc_name_rule rule, tc_named *named)
{
    tc_name_parts *parts;
    bool clean;
    *named = (tc_named){.count = count, .bare = true};
    TC_NEW(pool, named->time, count);
    TC_NEW(pool, named->condition, count);
    TC_NEW(pool, parts, count);
    TC_TRY(read_clean(pool, name, named, &clean));
    for (size_t k = 0; k < count; k++) {
        tc_time time;
        named->bare =
            named->bare && tc_time_parse(name[k], &time) && !time.unit && tc_lower(*name[k]) != 't';
        TC_TRY(tc_name_stem(pool, name[k], &parts[k].text));
        const char *text = parts[k].text;
        parts[k].by_r = *text == 'X' && tc_is_digit(text[text[1] == '.' ? 2 : 1]);
        parts[k].text += parts[k].by_r;
    }
    if (!clean) {
        TC_TRY(tc_names_undo_renaming(pool, parts, named));
        for (size_t k = 0; k < count; k++)
            TC_TRY(take_apart(pool, &parts[k]));
        TC_TRY(read_parts(pool, parts, rule, named));
    }
    for (size_t k = 0; (!named->doubt || named->guessed) && k < count; k++)
        named->conditions |= strcmp(named->condition[k], named->condition[0]) != 0;
    for (size_t k = 0; !clean && !named->conditions && k < count; k++)
        named->condition[k] = "";
    return TC_OK;
}
