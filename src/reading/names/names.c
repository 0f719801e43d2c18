#include "reading/names/names.h"

#include <math.h>
#include <string.h>

#include "reading/names/name_reading.h"
#include "reading/names/stems.h"
#include "reading/names/time_list.h"

tc_status tc_name_without_replicate(tc_pool *pool, const char *name, const char **group)
{
    tc_name_number number[TC_MOST_NUMBERS];
    size_t count = tc_name_numbers(name, number);
    const tc_name_number *last = &number[count ? count - 1 : 0];
    *group = name;
    if (count == 0 || last->role != TC_NUMBER_REPLICATE || *last->to != '\0' ||
        last->from < name + 2 || tc_lower(*last->from) != 'r' ||
        tc_is_word_character(last->from[-1]))
        return TC_OK;
    return tc_text_format(pool, group, "%.*s", (int)(last->from - name - 1), name);
}

/* The condition that a control's name has as a word; or else it is the baseline of all. */
static const char *condition_of_control(const char *name, const tc_named *timed)
{
    const char *found = timed->conditions ? "control" : "";
    size_t longest = 0;
    for (size_t k = 0; k < timed->count; k++) {
        const char *condition = timed->condition[k], *at = strstr(name, condition);
        size_t length = strlen(condition);
        if (at && length > longest && (at == name || !tc_is_word_character(at[-1]))) {
            found = condition;
            longest = length;
        }
    }
    return found;
}

/* If most names have sure times, the doubt is about the others. A control is likely time 0. */
static tc_status guess_around_untimed(tc_pool *pool, const char *const *name, tc_named *named)
{
    enum {
        MOST_NAMES = 2000
    };
    const char **timed_name;
    bool *has_time;
    size_t count = 0;
    tc_named timed;
    TC_NEW(pool, timed_name, named->count);
    TC_NEW(pool, has_time, named->count);
    for (size_t k = 0; k < named->count; k++) {
        has_time[k] = tc_name_has_time(name[k]) || strcmp(name[k], "0") == 0;
        if (has_time[k])
            timed_name[count++] = name[k];
    }
    if (count < 2 || count == named->count || 2 * count < named->count || count > MOST_NAMES)
        return TC_OK;
    TC_TRY(tc_names_read_once(pool, timed_name, count, TC_READ_PLAINLY, &timed));
    if (timed.doubt)
        return TC_OK;

    named->doubt = NULL;
    named->guessed = true;
    named->timed = count;
    named->conditions = timed.conditions;
    for (size_t k = 0, at = 0; k < named->count; k++) {
        if (has_time[k]) {
            named->time[k] = timed.time[at];
            named->condition[k] = timed.condition[at++];
            continue;
        }
        bool control = false;
        for (size_t end = strlen(name[k]); end > 0 && !control; end--) {
            const char *start; /* without a replicate's number, as in ctrl1 */
            TC_TRY(tc_text_format(pool, &start, "%.*s", (int)end, name[k]));
            control = tc_has_word(start, tc_control_words);
            if (!tc_is_digit(name[k][end - 1]))
                break;
        }
        named->has_control |= control;
        named->time[k] = control ? 0 : NAN;
        named->condition[k] = condition_of_control(name[k], &timed);
        tc_names_doubt(named, k, "names no time");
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

tc_status tc_names_read(tc_pool *pool, const char *const *name, size_t count, tc_named *named)
{
    const char **simple;
    tc_named other;
    TC_TRY(tc_names_read_once(pool, name, count, TC_READ_PLAINLY, named));
    if (!named->doubt)
        return TC_OK;

    /* What is cut from a name could be what tells a dose from a time, unless a unit does. */
    TC_TRY(tc_names_simplify(pool, name, count, &simple));
    TC_TRY(tc_names_read_once(pool, simple, count, TC_READ_STAGES, &other));
    if (other.marked && !guesses_one_time(&other))
        *named = other;
    if (named->doubt && !named->marked)
        TC_TRY(guess_around_untimed(pool, simple, named));

    /* In lineage1_1 to lineage1_12, it is the closing number that runs. */
    if (named->doubt && guesses_one_time(named)) {
        TC_TRY(tc_names_read_once(pool, name, count, TC_READ_UNCOUNTED, &other));
        named->guessed = other.guessed && !guesses_one_time(&other);
        named->time = other.time;
        named->condition = other.condition;
        named->conditions = other.conditions;
    }
    return TC_OK;
}
