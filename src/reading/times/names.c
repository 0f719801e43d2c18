#include "reading/times/names.h"

#include <math.h>
#include <string.h>

#include "reading/times/name_parser.h"
#include "reading/times/stems.h"
#include "reading/times/time_list.h"

typedef struct tc_evidence {
    tc_reading *r;
    const char *const *name, *const *simple;
    tc_named named; /* a rule that applies replaces it */
} evidence;

const char *tc_name_without_replicate(tc_reading *r, const char *name)
{
    tc_name_number number[TC_MOST_NUMBERS];
    size_t count = tc_name_numbers(name, number);
    const tc_name_number *last = &number[count ? count - 1 : 0];
    if (count == 0 || last->role != TC_NUMBER_REPLICATE || *last->to || last->from < name + 2 ||
        tc_lower(*last->from) != 'r' || tc_is_word_character(last->from[-1]))
        return name;
    return tc_part(r, name, last->from - 1);
}

/* The condition that a control's name has as a word; or else it is the baseline of all. */
static const char *condition_of_control(const char *name, const tc_named *timed)
{
    const char *found = "";
    for (size_t k = 0; k < timed->count; k++) {
        const char *condition = timed->condition[k], *at = strstr(name, condition);
        if (at && strlen(condition) > strlen(found) &&
            (at == name || !tc_is_word_character(at[-1])))
            found = condition;
    }
    return *found || !timed->conditions ? found : "control";
}

static bool guesses_one_time(const tc_named *named)
{
    for (size_t k = 1; named->guessed && k < named->count; k++)
        if (named->time[k] != named->time[0])
            return false;
    return named->guessed && named->count > 1;
}

/* What is cut from a name could be what tells a dose from a time, unless a unit does. */
static bool read_simplified(evidence *e)
{
    tc_named other = tc_names_parse(e->r, e->simple, e->named.count, TC_READ_STAGES);
    bool better = other.marked && !guesses_one_time(&other);
    e->named = better ? other : e->named;
    return better;
}

/* If most names have sure times, the problem is with the others. A control is likely time 0. */
static bool guess_around_untimed(evidence *e)
{
    static const size_t most_names = 2000;
    tc_named *named = &e->named;
    const char *const *name = e->simple,
                      **timed_name = TC_ARRAY(e->r, const char *, named->count + 1);
    size_t count = 0;
    for (size_t k = 0; !named->marked && k < named->count; k++)
        if (tc_name_has_time(name[k]) || strcmp(name[k], "0") == 0)
            timed_name[count++] = name[k];
    if (count < 2 || count == named->count || 2 * count < named->count || count > most_names)
        return false;
    tc_named timed = tc_names_parse(e->r, timed_name, count, TC_READ_PLAINLY);
    if (timed.problem)
        return false;

    *named =
        (tc_named){named->count, named->time, named->condition, .guessed = true, .timed = count};
    named->conditions = timed.conditions;
    for (size_t k = 0, at = 0; k < named->count; k++) {
        const char *end = name[k] + strlen(name[k]); /* without a replicate's number, as in ctrl1 */
        while (end > name[k] && tc_is_digit(end[-1]))
            end--;
        bool has_time = timed_name[at] == name[k];
        bool control = !has_time && tc_has_word(tc_part(e->r, name[k], end), tc_control_words);
        named->has_control |= control;
        named->time[k] = has_time ? timed.time[at] : control ? 0 : NAN;
        named->condition[k] =
            has_time ? timed.condition[at++] : condition_of_control(name[k], &timed);
        if (!has_time)
            tc_names_question(named, k, "names no time");
    }
    return true;
}

static bool guess_from_closing_numbers(evidence *e)
{
    if (!guesses_one_time(&e->named))
        return false;
    tc_named other = tc_names_parse(e->r, e->name, e->named.count, TC_READ_UNCOUNTED);
    e->named.guessed = other.guessed && !guesses_one_time(&other);
    e->named.time = other.time;
    e->named.condition = other.condition;
    e->named.conditions = other.conditions;
    return true;
}

const tc_guess tc_second_reading_rules[] = {
    {"names without serials and endings", "S1_0h_r1\tS2_0h_r2\tS3_2h_r1", read_simplified,
     .message = NULL},
    {"untimed names among timed ones", "ctrl\t1h\t2h", guess_around_untimed, .message = NULL},
    {"closing numbers that run", "line1_1\tline1_2\tline1_3", guess_from_closing_numbers,
     .message = NULL},
    {0}};

tc_named tc_names_read(tc_reading *r, const char *const *name, size_t count)
{
    evidence e = {r, name, tc_names_simplify(r, name, count),
                  tc_names_parse(r, name, count, TC_READ_PLAINLY)};
    for (const tc_guess *rule = tc_second_reading_rules; e.named.problem && rule->name; rule++)
        if (rule->applies(&e))
            tc_append(r, &e.named.rules, rule->name);
    return e.named;
}
