#include "reading/times/names.h"

#include <math.h>
#include <string.h>

#include "reading/times/name_parser.h"
#include "reading/times/stems.h"
#include "reading/times/time_list.h"

const char *tc_name_without_replicate(tc_reading *r, const char *name)
{
    tc_name_number number[TC_MOST_NUMBERS];
    size_t count = tc_name_numbers(name, number);
    const tc_name_number *last = &number[count ? count - 1 : 0];
    if (count == 0 || last->role != TC_NUMBER_REPLICATE || *last->to || last->from < name + 2 ||
        tc_lower(*last->from) != 'r' || tc_is_word_character(last->from[-1]))
        return name;
    return tc_say(r, "%.*s", (int)(last->from - name - 1), name);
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

/* If most names have sure times, the problem is with the others. A control is likely time 0. */
static tc_status guess_around_untimed(tc_reading *r, const char *const *name, tc_named *named)
{
    static const size_t most_names = 2000;
    const char **timed_name;
    size_t count = 0;
    tc_named timed;
    TC_NEW(r->pool, timed_name, named->count + 1);
    for (size_t k = 0; k < named->count; k++)
        if (tc_name_has_time(name[k]) || strcmp(name[k], "0") == 0)
            timed_name[count++] = name[k];
    if (count < 2 || count == named->count || 2 * count < named->count || count > most_names)
        return TC_OK;
    TC_TRY(tc_names_parse(r, timed_name, count, TC_READ_PLAINLY, &timed));
    if (timed.problem)
        return TC_OK;

    *named =
        (tc_named){named->count,    named->time,   named->condition, .conditions = timed.conditions,
                   .guessed = true, .timed = count};
    for (size_t k = 0, at = 0; k < named->count; k++) {
        size_t end = strlen(name[k]); /* without a replicate's number, as in ctrl1 */
        while (end > 0 && tc_is_digit(name[k][end - 1]))
            end--;
        bool has_time = timed_name[at] == name[k];
        bool control =
            !has_time && tc_has_word(tc_say(r, "%.*s", (int)end, name[k]), tc_control_words);
        named->has_control |= control;
        named->time[k] = has_time ? timed.time[at] : control ? 0 : NAN;
        named->condition[k] =
            has_time ? timed.condition[at++] : condition_of_control(name[k], &timed);
        if (!has_time)
            tc_names_question(named, k, "names no time");
    }
    return TC_OK;
}

static bool guesses_one_time(const tc_named *named)
{
    for (size_t k = 1; named->guessed && k < named->count; k++)
        if (named->time[k] != named->time[0])
            return false;
    return named->guessed && named->count > 1;
}

tc_status tc_names_read(tc_reading *r, const char *const *name, size_t count, tc_named *named)
{
    const char **simple;
    tc_named other;
    TC_TRY(tc_names_parse(r, name, count, TC_READ_PLAINLY, named));
    if (!named->problem)
        return TC_OK;

    /* What is cut from a name could be what tells a dose from a time, unless a unit does. */
    TC_TRY(tc_names_simplify(r->pool, name, count, &simple));
    TC_TRY(tc_names_parse(r, simple, count, TC_READ_STAGES, &other));
    if (other.marked && !guesses_one_time(&other))
        *named = other;
    if (named->problem && !named->marked)
        TC_TRY(guess_around_untimed(r, simple, named));

    /* In lineage1_1 to lineage1_12, it is the closing number that runs. */
    if (named->problem && guesses_one_time(named)) {
        TC_TRY(tc_names_parse(r, name, count, TC_READ_UNCOUNTED, &other));
        named->guessed = other.guessed && !guesses_one_time(&other);
        named->time = other.time;
        named->condition = other.condition;
        named->conditions = other.conditions;
    }
    return TC_OK;
}
