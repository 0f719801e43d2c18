#include "reading/times/times.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "reading/formats/numbers.h"

/* A mouse is born on this day after conception. */
static const double day_of_birth = 19;

static const struct {
    const char *name;
    double seconds;
    /* The words that mark it: touching the number or not, after it and before it. */
    const char *suffix, *touching_suffix, *prefix, *touching_prefix;
} units[] = {
    [TC_UNIT_NONE] = {NULL, 0, "", "", "t|tp|time|timepoint", ""},
    [TC_UNIT_SECOND] = {"seconds", 1, "sec|secs|second|seconds", "s", "", ""},
    [TC_UNIT_MINUTE] = {"minutes", 60, "min|mins|minute|minutes|mpi", "", "min|minute", ""},
    [TC_UNIT_M] = {"minutes", 60, "", "m", "", ""},
    [TC_UNIT_HOUR] = {"hours", 3600, "h|hr|hrs|hour|hours|hpi|hpf|hpa|hpt", "", "hr|hour|hours",
                      "h"},
    [TC_UNIT_DAY] = {"days", 86400, "d|day|days|dpi|dpf|dpa|dpc|dpt", "", "day|days", "d"},
    [TC_UNIT_WEEK] = {"weeks", 604800, "wk|wks|week|weeks|wpi", "w", "wk|week|weeks", ""},
    [TC_UNIT_MONTH] = {"months", 2629800, "mo|month|months", "", "month|months", ""},
    [TC_UNIT_YEAR] = {"years", 31557600, "yr|yrs|year|years", "y", "year|years", ""},
    [TC_UNIT_ZT] = {"hours", 0, "", "", "zt", ""},
    [TC_UNIT_CT] = {"hours", 0, "", "", "ct", ""},
    [TC_UNIT_EMBRYONIC] = {"days", 0, "", "", "", ""},
    [TC_UNIT_POSTNATAL] = {NULL, 0, "", "", "", ""}, /* or passages */
    [TC_UNIT_STAGE] = {NULL, 0, "", "", "", ""},
};

static const char replicate_words[] =
    "r|rep|repl|replicate|repeat|br|biorep|techrep|mouse|animal|donor|patient|subject";

static bool is_letter(char c)
{
    return tc_is_word_character(c) && !tc_is_digit(c);
}

/* It starts at `name` or after. */
static tc_slice word_before(const char *name, const char *at)
{
    for (int marks = 0; marks < 3 && at > name && !tc_is_word_character(at[-1]); marks++)
        at--;
    const char *end = at;
    while (at > name && is_letter(at[-1]))
        at--;
    return (tc_slice){at, (size_t)(end - at)};
}

static tc_slice word_at(const char *at)
{
    size_t length = 0;
    while (is_letter(at[length]))
        length++;
    return (tc_slice){at, length};
}

static size_t unit_named(tc_slice word, bool as_prefix, bool touching)
{
    for (size_t u = 0; word.length > 0 && u < TC_COUNT(units); u++)
        if (tc_slice_is(word, as_prefix ? units[u].prefix : units[u].suffix) ||
            (touching &&
             tc_slice_is(word, as_prefix ? units[u].touching_prefix : units[u].touching_suffix)))
            return u;
    return TC_NONE;
}

static const char *read_digits(const char *at, bool whole, tc_name_number *n)
{
    static const char digits[] = "0123456789";
    char plain[48] = "0";
    const char *start = at;
    at += strspn(at, digits);
    /* File names have 0p5h for 0.5h. */
    bool lettered =
        *at == 'p' && unit_named(word_at(at + 1 + strspn(at + 1, digits)), false, false) != TC_NONE;
    if (!whole && (*at == '.' || *at == ',' || lettered) && tc_is_digit(at[1])) {
        n->fraction = (tc_slice){at + 1, strspn(at + 1, digits)};
        at += 1 + n->fraction.length;
    }
    for (size_t i = 0; start + i < at && i + 2 < sizeof plain; i++)
        plain[i + 1] = (char)(tc_is_digit(start[i]) ? start[i] : '.');
    n->time.value = strtod(plain, NULL);
    for (int part = 60; part <= 3600 && !whole && *at == ':' && strspn(at + 1, digits) == 2;
         part *= 60) {
        n->time.value += (double)(10 * (at[1] - '0') + at[2] - '0') / part;
        n->role = TC_NUMBER_TIME;
        at += 3;
    }
    return at;
}

static void read_sign(const char *name, const char *digits, bool prefixed, tc_name_number *n)
{
    bool typeset = digits - name >= 3 && strncmp(digits - 3, "\xe2\x88\x92", 3) == 0;
    const char *sign = digits - (typeset ? 3 : digits > name && digits[-1] == '-');
    /* " - " and "--" part words. */
    bool alone = sign == name || strchr("_ :=(", sign[-1]);
    if (sign < digits && (typeset || alone)) {
        n->time.value = -n->time.value;
        n->from = TC_MIN(n->from, sign);
    }
    n->time.dash = sign < digits && !typeset && !alone && prefixed;
}

static tc_unit stage_named(tc_slice word, bool touching)
{
    if (tc_slice_is(word, "stage|hh|pseudotime"))
        return TC_UNIT_STAGE;
    if (touching && tc_slice_is(word, "e|ed|gd"))
        return TC_UNIT_EMBRYONIC;
    return touching && tc_slice_is(word, "p|pn|pnd") ? TC_UNIT_POSTNATAL : TC_UNIT_NONE;
}

/* A unit between two numbers marks only one of them. It is the first's in 30min_1, 30min1 and
 * 30_min_1, but may be the second's in H9day3, 1_day_3 and 1_hour_3. */
static bool keeps_its_unit(const tc_name_number *n)
{
    bool alone = !n->after_word || n->from < n->digits;
    if (n->role != TC_NUMBER_TIME)
        return false;
    if (n->suffix.length > 0)
        return alone || !tc_is_digit(*n->to);
    return alone && n->time.unit < TC_UNIT_DAY &&
           (n->digits[strspn(n->digits, "0123456789.")] == ' ' ||
            !tc_slice_is(word_before(n->digits, n->to), "hour"));
}

/* The unit of 2hA and 2hR1, which a replicate's letter follows. */
static tc_slice without_replicate_letter(tc_slice word)
{
    if (word.length < 2)
        return word;
    tc_slice unit = {word.start, word.length - 1};
    char last = word.start[unit.length];
    bool replicate =
        tc_is_digit(word.start[word.length]) ? tc_lower(last) == 'r' : last >= 'A' && last <= 'F';
    return replicate && unit_named(word, false, true) == TC_NONE &&
                   unit_named(unit, false, false) != TC_NONE
               ? unit
               : word;
}

/* Words before `free` belong to an earlier number. */
static tc_name_number read_number(const char *name, const char *free, const char *digits)
{
    tc_slice before = word_before(free, digits);
    bool replicate = before.length > 0 && tc_slice_is(before, replicate_words);
    tc_name_number n = {.from = digits,
                        .digits = digits,
                        .after_word = before.length > 0 && before.start + before.length == digits};
    n.to = read_digits(digits, replicate, &n);
    n.suffix = without_replicate_letter(word_at(n.to));
    if (replicate) {
        n.role = TC_NUMBER_REPLICATE;
        n.from = before.start;
        return n;
    }
    /* In "1_D0" the letter belongs to the number after it. */
    tc_slice after = n.suffix.length || !*n.to || tc_is_digit(*n.to) ? n.suffix : word_at(n.to + 1);
    bool taken = !n.suffix.length && tc_is_digit(after.start[after.length]);
    n.letter = after.length == 1 ? after.start : NULL;
    size_t prefix = unit_named(before, true, n.after_word);
    /* So does the word in "Col0 day 1". */
    taken = taken || (!n.suffix.length && n.after_word && prefix == TC_NONE &&
                      tc_slice_is(after, "day|week") && after.start[after.length] &&
                      tc_is_digit(after.start[after.length + 1]));
    size_t suffix = taken ? TC_NONE : unit_named(after, false, n.suffix.length > 0);
    if (prefix != TC_NONE) {
        n.role = TC_NUMBER_TIME;
        n.time.unit = (tc_unit)prefix;
        n.from = before.start;
    }
    if (suffix != TC_NONE) {
        n.role = TC_NUMBER_TIME;
        n.time.unit = (tc_unit)suffix;
        n.to = after.start + after.length;
    }
    n.stage = n.role == TC_NUMBER_PLAIN ? stage_named(before, n.after_word) : TC_UNIT_NONE;
    n.word = before.start;
    read_sign(name, digits, prefix != TC_NONE, &n);
    return n;
}

/* Adds the 30min of 1h30min to the 1h. */
static bool extend(tc_name_number *last, const tc_name_number *n, const char *digits)
{
    double larger = units[last->time.unit].seconds, smaller = units[n->time.unit].seconds;
    if (digits > last->to + (*last->to == ' ') || n->suffix.length == 0 || smaller == 0 ||
        smaller >= larger)
        return false;
    last->time.value += copysign(n->time.value * smaller / larger, last->time.value);
    last->to = n->to;
    return true;
}

size_t tc_name_numbers(const char *name, tc_name_number number[TC_MOST_NUMBERS])
{
    size_t count = 0;
    for (const char *at = name; *at;) {
        bool point = *at == '.' && tc_is_digit(at[1]) && (at == name || strchr("_ ", at[-1]));
        if (!tc_is_digit(*at) && !point) {
            at++;
            continue;
        }
        if (count == TC_MOST_NUMBERS)
            return 0;
        bool kept = count > 0 && keeps_its_unit(&number[count - 1]);
        tc_name_number n = read_number(name, kept ? number[count - 1].to : name, at);
        if (count == 0 || !extend(&number[count - 1], &n, at))
            number[count++] = n;
        at = TC_MAX(n.to, at + 1);
    }
    return count;
}

bool tc_name_has_time(const char *name)
{
    tc_name_number number[TC_MOST_NUMBERS];
    size_t count = tc_name_numbers(name, number);
    for (size_t i = 0; i < count; i++)
        if (number[i].role == TC_NUMBER_TIME)
            return true;
    return false;
}

bool tc_seems_timed(const char *name)
{
    return tc_is_digit(*name) || tc_name_has_time(name);
}

const char *tc_unit_family(tc_unit unit)
{
    return units[unit].seconds > 0     ? "duration"
           : unit >= TC_UNIT_EMBRYONIC ? "stage"
                                       : units[unit].prefix;
}

bool tc_may_lack_point(const char *digits)
{
    size_t length = strspn(digits, "0123456789");
    return *digits == '0' && length > 1 && digits[length - 1] == '5' &&
           (digits[length] == '\0' || !strchr(".,:", digits[length]));
}

bool tc_is_unpadded(const char *digits)
{
    return *digits >= '1' && *digits <= '9' && !tc_is_digit(digits[1]);
}

bool tc_time_parse(const char *text, tc_time *time)
{
    tc_name_number number[TC_MOST_NUMBERS];
    tc_slice whole = tc_trimmed(text);
    *time = (tc_time){0};
    if (tc_field_read(text, strchr(text, ',') ? ',' : '.', false, &time->value) == TC_FIELD_NUMBER)
        return isfinite(time->value);
    if (tc_name_numbers(whole.start, number) != 1)
        return false;
    *time = number->time;
    if (number->stage != TC_UNIT_NONE)
        time->unit = number->stage;
    return (number->stage ? number->word == whole.start
                          : number->role == TC_NUMBER_TIME && number->from == whole.start) &&
           number->to == whole.start + whole.length;
}

/* The largest of the times in one unit, or 0; and the least above 0, or infinity. */
static double largest_in(const tc_time *time, size_t count, tc_unit unit, double *least)
{
    double largest = 0;
    *least = INFINITY;
    for (size_t k = 0; k < count; k++) {
        if (time[k].unit == unit && time[k].value > 0) {
            largest = fmax(largest, time[k].value);
            *least = fmin(*least, time[k].value);
        }
    }
    return largest;
}

/* Nobody samples at 1, 3 and 6 minutes, and then not until hours later. */
bool tc_times_may_be_months(const tc_time *time, size_t count)
{
    static const double most_months = 24, least_leap = 6; /* hours */
    double unused, first_hour, last_m = largest_in(time, count, TC_UNIT_M, &unused);
    bool longer = false;
    for (size_t k = 0; k < count; k++) {
        if (time[k].unit == TC_UNIT_SECOND)
            return false;
        longer |= time[k].unit >= TC_UNIT_DAY && time[k].unit <= TC_UNIT_YEAR;
    }

    bool hours = largest_in(time, count, TC_UNIT_HOUR, &first_hour) > 0;
    return last_m > 0 && (hours ? last_m <= most_months && first_hour >= least_leap : longer);
}

static bool uses(const tc_time *time, size_t count, tc_unit unit)
{
    for (size_t k = 0; k < count; k++)
        if (time[k].unit == unit)
            return true;
    return false;
}

const char *tc_times_caution(const tc_time *time, size_t count)
{
    if (!uses(time, count, TC_UNIT_EMBRYONIC) || !uses(time, count, TC_UNIT_POSTNATAL))
        return NULL;
    return "the days after birth were put after the embryo's, with P0 as day 19 or the day after "
           "the last embryo; for other times, give them as numbers with --samples";
}

size_t tc_times_unify(const tc_time *time, size_t count, double *value, const char **unit)
{
    static const double longest_months = 28; /* a lone m up to here is not called minutes */
    bool used[TC_COUNT(units)] = {false}, hyphens = true;
    bool months = tc_times_may_be_months(time, count);
    size_t kinds = 0;
    for (size_t k = 0; k < count; k++) {
        kinds += time[k].unit != TC_UNIT_NONE && !used[time[k].unit];
        used[time[k].unit] = true;
        hyphens = hyphens && time[k].dash;
    }

    size_t common = used[TC_UNIT_HOUR] ? TC_UNIT_HOUR : TC_UNIT_NONE;
    for (size_t u = TC_UNIT_SECOND; common == TC_UNIT_NONE && u < TC_COUNT(units); u++)
        common = used[u] ? u : common;
    double least, last = largest_in(time, count, (tc_unit)common, &least);
    *unit = common == TC_UNIT_M && kinds == 1 && last <= longest_months ? "m" : units[common].name;

    for (size_t k = 0; k < count; k++) {
        size_t u = time[k].unit;
        value[k] = time[k].dash && !hyphens ? -time[k].value : time[k].value;
        if (u == TC_UNIT_M && months)
            return k;
        if (u == common || (u == TC_UNIT_NONE && value[k] == 0))
            continue;
        if (u == TC_UNIT_POSTNATAL && common == TC_UNIT_EMBRYONIC)
            value[k] += fmax(day_of_birth, floor(last) + 1);
        else if (units[u].seconds == 0)
            return k;
        else
            value[k] = value[k] * units[u].seconds / units[common].seconds;
    }
    return TC_NONE;
}
