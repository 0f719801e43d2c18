#include "reading/times/name_parser.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "reading/data/ids.h"
#include "reading/times/stems.h"

typedef struct tc_evidence {
    tc_reading *r;
    tc_name_parts *parts;
    size_t count;
    tc_name_mode mode;
    tc_named *named;
} evidence;

/* Our own form, [<condition>_]t<time>_r<replicate>, is read exactly, whatever the condition. */
static bool read_clean(tc_reading *r, const char *const *name, tc_named *named)
{
    for (size_t k = 0; k < named->count; k++) {
        const char *mark = strrchr(name[k], '_');
        if (!mark || mark[1] != 'r' || !tc_text_to_count(mark + 2, &(uint64_t){0}))
            return false;
        const char *stem = tc_part(r, name[k], mark);
        const char *joint = strrchr(stem, '_'), *time = joint ? joint + 1 : stem;
        if (*time != 't' || !tc_text_to_number(time + 1, &named->time[k]))
            return false;
        named->condition[k] = joint ? tc_part(r, stem, joint) : "";
    }
    return named->marked = true;
}

/* k, if the name is <base>.k, and both <base> and <base>.<k - 1> are among the names; else 0. */
static size_t copy_number(tc_reading *r, const tc_ids *names, const char *name, double *base)
{
    const char *point = strrchr(name, '.'), *at = point;
    uint64_t k;
    if (!point || point == name || !tc_is_digit(point[-1]) || point[1] == '0' ||
        !tc_text_to_count(point + 1, &k))
        return 0;
    while (at > name && tc_is_digit(at[-1]))
        at--;
    *base = floor(strtod(at, NULL));
    const char *stem = tc_part(r, name, point);
    const char *before = k == 1 ? stem : tc_say(r, "%s.%zu", stem, (size_t)k - 1);
    return tc_ids_find(names, stem, 0) != TC_NONE && tc_ids_find(names, before, 0) != TC_NONE ? k
                                                                                              : 0;
}

/* If `lettered` is the position of a number, the letter after that is not taken for a unit. */
static void take_apart(tc_reading *r, tc_name_parts *p, size_t lettered)
{
    static const size_t longest_name = 1000; /* a longer one is taken to have no time */
    tc_name_number number[TC_MOST_NUMBERS];
    tc_time whole;
    char none = 0,
         *letter = lettered == TC_NONE ? &none : p->text + (p->number[lettered].letter - p->text),
         own = *letter;
    *letter = 'A';
    p->end = p->text + strlen(p->text);
    p->numbers = strlen(p->text) > longest_name ? 0 : tc_name_numbers(p->text, number);
    if (p->numbers > 0 && number->role == TC_NUMBER_PLAIN && !number->stage &&
        !strchr(p->text, ' ') && tc_time_parse(p->text, &whole)) { /* such as 1e-3 */
        p->numbers = 1;
        *number = (tc_name_number){.time = whole,
                                   .digits = number->digits,
                                   .from = p->text,
                                   .to = p->end,
                                   .fraction = number->fraction};
    }
    *letter = own;
    p->number =
        memcpy(TC_ARRAY(r, tc_name_number, p->numbers), number, p->numbers * sizeof *number);
    for (size_t i = 0; i < p->numbers; i++)
        p->has_replicate_word |= number[i].role == TC_NUMBER_REPLICATE;
}

/* Removes the .1, .2 that R and pandas add to repeated names, where these cannot be fractions. */
static bool undo_renaming(evidence *e)
{
    const char **text = tc_blanks(e->r, e->count);
    size_t *copy = TC_ARRAY(e->r, size_t, e->count), first = TC_NONE, most = 0;
    double base = 0, first_base = 0;
    bool several = false;
    tc_ids names;
    for (size_t k = 0; k < e->count; k++)
        text[k] = e->parts[k].text;
    tc_require(e->r, tc_ids_index(e->r->pool, text, e->count, &names));
    for (size_t k = 0; k < e->count; k++) {
        copy[k] = copy_number(e->r, &names, text[k], &base);
        first = copy[k] ? TC_MIN(first, k) : first;
        first_base = first == k ? base : first_base;
        most = TC_MAX(most, copy[k]);
        several |= copy[k] && base != first_base;
    }
    /* 0, 0.1, 0.2, 0.5 are ordinary times, and so are all the tenths. */
    bool ordinary = !several || most == 9;
    if (first == TC_NONE || (ordinary && !e->parts[first].by_r)) {
        if (!several && first_base != 0)
            e->named->caution = "the .1 in the names was read as a fraction of a time; if it marks "
                                "a replicate, give --times";
        return false;
    }
    if (e->named->bare || ordinary)
        tc_names_question(e->named, first,
                          "could end in a fraction of its time or in a replicate's number");
    for (size_t k = 0; k < e->count; k++) {
        if (copy[k] > 0) {
            *strrchr(e->parts[k].text, '.') = '\0';
            take_apart(e->r, &e->parts[k], TC_NONE);
        }
    }
    return true;
}

/* Beside T6_A, the D of T6_D is no unit: a lone letter follows that number in every name, and is
 * somewhere an A, B or C. */
static bool disown_letters(evidence *e)
{
    for (size_t i = 0; i < e->parts->numbers; i++) {
        bool all = true, counts = false;
        for (const tc_name_parts *p = e->parts; all && p < e->parts + e->count; p++) {
            all = i < p->numbers && p->number[i].letter;
            counts |= all && strchr("abcABC", *p->number[i].letter);
        }
        for (size_t k = 0; all && counts && k < e->count; k++)
            take_apart(e->r, &e->parts[k], i);
        if (all && counts)
            return true;
    }
    return false;
}

/* The name's one number that could be a stage, if it has no surer time; or NULL. */
static tc_name_number *stage_of(const tc_name_parts *p)
{
    tc_name_number *stage = NULL;
    for (tc_name_number *n = p->number; n < p->number + p->numbers; n++) {
        if (n->role == TC_NUMBER_TIME || (n->stage && stage))
            return NULL;
        stage = n->stage ? n : stage;
    }
    return stage;
}

/* Makes times of the numbers in E10.5, P7 and stage12, if every name has one, and they do not look
 * like the numbers of embryos or patients, which count up without gaps. */
static bool mark_stages(evidence *e)
{
    tc_name_parts *parts = e->parts;
    size_t count = e->count;
    static const double first_embryo = 6, last_embryo = 22; /* days, in mice and rats */
    bool worded = true, halves = false, embryos = false, pups = false, in_range = true;
    bool replicated = true, consecutive = false, varies = false;
    double least = INFINITY;
    for (const tc_name_parts *p = parts; p < parts + count; p++) {
        const tc_name_number *n = stage_of(p), *end = p->number + p->numbers;
        if (e->mode != TC_READ_STAGES || !n || !tc_slice_is(n->fraction, "|0|25|5|75"))
            return false;
        bool embryo = n->stage == TC_UNIT_EMBRYONIC;
        worded &= n->stage == TC_UNIT_STAGE;
        halves |= n->fraction.length > 0;
        embryos |= embryo;
        pups |= n->stage == TC_UNIT_POSTNATAL;
        in_range &= !embryo || (n->time.value >= first_embryo && n->time.value <= last_embryo);
        replicated &= n + 1 < end && end[-1].time.value > 0 &&
                      (n[1].role == TC_NUMBER_REPLICATE || n[1].time.value < first_embryo);
        least = fmin(least, n->time.value);
    }
    for (size_t k = 0; k < count; k++) {
        consecutive |= stage_of(&parts[k])->time.value == least + 1;
        varies |= stage_of(&parts[k])->time.value != least;
    }
    bool sure = worded    ? replicated || parts->numbers == 1
                : embryos ? (halves && !pups) || (in_range && (pups || replicated))
                          : replicated && !consecutive;
    for (size_t k = 0; sure && varies && k < count; k++) {
        tc_name_number *n = stage_of(&parts[k]);
        n->role = TC_NUMBER_TIME;
        n->time.unit = n->stage;
        n->from = n->word;
    }
    return sure && varies;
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
static bool choose_marked(evidence *e)
{
    tc_name_parts *parts = e->parts;
    tc_named *named = e->named;
    bool fixed[2] = {true, true}, all = true;
    for (size_t i = 0; i < 2 * named->count; i++) {
        const tc_name_number *here = number_of(&parts[i / 2], TC_NUMBER_TIME, i % 2);
        const tc_name_number *first = number_of(parts, TC_NUMBER_TIME, i % 2);
        fixed[i % 2] &= here && first && here->time.value == first->time.value;
    }
    for (size_t k = 0; k < named->count; k++) {
        tc_name_parts *p = &parts[k];
        bool two = number_of(p, TC_NUMBER_TIME, 1);
        const tc_name_number *zero = number_of(p, TC_NUMBER_PLAIN, 0); /* which needs no unit */
        p->time = number_of(p, TC_NUMBER_TIME, two && fixed[0]);
        named->timed += p->time != NULL;
        if (two && (number_of(p, TC_NUMBER_TIME, 2) || (!fixed[0] && !fixed[1])))
            tc_names_question(named, k, "has two numbers that could be its time");
        if (!p->time && zero && zero->time.value == 0 && zero->suffix.length == 0)
            p->time = zero;
        named->culprit = !p->time && all && !named->problem ? k : named->culprit;
        all = all && p->time;
    }
    named->marked = all && named->timed > 0;
    for (size_t k = 0; !named->marked && k < named->count; k++)
        parts[k].time = NULL;
    return named->marked;
}

/* A whole number at the name's end that could count replicates, or NULL. */
static const tc_name_number *closing_count(const tc_name_parts *p)
{
    if (p->numbers < 2 || p->has_replicate_word)
        return NULL;
    const tc_name_number *last = &p->number[p->numbers - 1];
    const char *rest = last->to;
    while (*rest && !tc_is_word_character(*rest))
        rest++;
    bool apart = !last->after_word || last[-1].to == last->from;
    bool whole = last->time.value >= 0 && last->fraction.length == 0;
    return last != p->time && last->role == TC_NUMBER_PLAIN && apart && whole && !*rest ? last
                                                                                        : NULL;
}

/* Closing numbers are replicates if they count up without a gap, as doses do not. */
static bool cut_counts(evidence *e)
{
    size_t least = TC_NONE, most = 0, distinct = 0;
    bool *seen = TC_ARRAY(e->r, bool, e->count + 2), required = !e->named->marked;
    for (size_t k = 0; k < e->count && e->mode != TC_READ_UNCOUNTED; k++) {
        const tc_name_number *n = closing_count(&e->parts[k]);
        if (n ? n->time.value > (double)e->count + 1 : required)
            return false;
        if (!n)
            continue;
        size_t value = (size_t)n->time.value;
        least = TC_MIN(least, value);
        most = TC_MAX(most, value);
        distinct += !seen[value];
        seen[value] = true;
    }
    bool counts = least <= 2 && distinct == most - least + 1 && !(required && least == 0);
    for (tc_name_parts *p = e->parts; counts && p < e->parts + e->count; p++)
        p->end = closing_count(p) ? closing_count(p)->from : p->end;
    return counts;
}

/* Where the name's closing A, or repA, starts; NULL if there is none. */
static const char *closing_letter(const tc_name_parts *p)
{
    const char *at = p->end, *after_time = p->time ? p->time->to : p->text;
    while (at > after_time && tc_lower(at[-1]) >= 'a' && tc_lower(at[-1]) <= 'z')
        at--;
    bool closes = !*p->end && at < p->end && !p->has_replicate_word;
    return closes && tc_slice_is((tc_slice){at, (size_t)(p->end - at - 1)}, "|rep") ? at : NULL;
}

static bool cut_letters(evidence *e)
{
    uint32_t seen = 0;
    for (size_t k = 0; k < e->count; k++) {
        if (!closing_letter(&e->parts[k]))
            return false;
        seen |= 1U << (tc_lower(e->parts[k].end[-1]) - 'a');
    }
    bool counts = seen > 1 && (seen & (seen + 1)) == 0; /* a, b, c.. */
    for (size_t k = 0; counts && k < e->count; k++)
        e->parts[k].end = closing_letter(&e->parts[k]);
    return counts;
}

/* With no word to go by, the time is the last number that is not a replicate's. */
static bool choose_plain(evidence *e)
{
    tc_named *named = e->named;
    size_t timed = 0, untimed = 0;
    if (named->marked)
        return false;
    for (size_t k = named->count; k-- > 0;) {
        tc_name_parts *p = &e->parts[k];
        for (const tc_name_number *n = p->number; n < p->number + p->numbers; n++) {
            bool lettered = n->suffix.start == p->end && *p->end; /* 10d, among 10a to 10f */
            bool plain = n->role == TC_NUMBER_PLAIN && tc_slice_is(n->suffix, "|r|rep");
            p->time = n->from < p->end && (plain || lettered) ? n : p->time;
        }
        timed += p->time != NULL;
        untimed = p->time ? untimed : k;
    }
    if (timed == named->count)
        return true;
    named->culprit = timed > named->timed ? untimed : named->culprit;
    named->timed = TC_MAX(named->timed, timed);
    named->problem = "names no time";
    return false;
}

const tc_guess tc_name_part_rules[] = {
    {"R's numbers for repeated names", "X0\tX0.1\tX2\tX2.1", undo_renaming, .message = NULL},
    {"a letter that is no unit", "T0_A\tT0_B\tT0_C\tT0_D\tT2_A", disown_letters, .message = NULL},
    {"stages", "E10.5\tE12.5", mark_stages, .message = NULL},
    {"times marked by a word", "H9_D0\tH9_D2", choose_marked, .message = NULL},
    {"closing numbers as replicates", "0h_1\t0h_2\t2h_1", cut_counts, .message = NULL},
    {"closing letters as replicates", "0h_a\t0h_b\t2h_a", cut_letters,
     .message = "the letters that end the names were read as replicates; if they are conditions, "
                "give --samples FILE"},
    {"the last number as the time", "cdc28_0\tcdc28_2", choose_plain, .message = NULL},
    {0}};

/* A sign that does not join two words is the condition's own, as in "Dox-_0h" and "0h_-Dox". */
static bool is_kept(const char *name, const char *at)
{
    bool joins = at > name && tc_is_word_character(at[-1]) && tc_is_word_character(at[1]);
    bool alone = at > name && at[-1] == ' ' && at[1] == ' ';
    return tc_is_word_character(*at) || *at == '+' || (*at == '-' && !joins && !alone);
}

/* The condition is what the time and the replicate leave of the name. */
static const char *condition_of(tc_reading *r, const tc_name_parts *p)
{
    const char *condition = "", *from = p->text;
    for (size_t i = 0; i <= p->numbers; i++) {
        const tc_name_number *n = i < p->numbers ? &p->number[i] : NULL;
        if (n && n != p->time && n->role != TC_NUMBER_REPLICATE)
            continue;
        const char *end = n ? n->from : p->end;
        while (from < end && !is_kept(p->text, from))
            from++;
        while (from < end && !is_kept(p->text, end - 1))
            end--;
        if (from < end)
            condition = tc_join(r, condition, "_", tc_part(r, from, end));
        from = n ? n->to : from;
    }
    return condition;
}

static void read_parts(evidence *e)
{
    tc_named *named = e->named;
    tc_time *time = TC_ARRAY(e->r, tc_time, e->count);
    for (const tc_guess *rule = tc_name_part_rules; (rule = tc_rules_decide(rule, e)); rule++) {
        tc_append(e->r, &named->rules, rule->name);
        named->caution = rule->message ? rule->message : named->caution;
    }
    for (size_t k = 0; k < e->count; k++) {
        if (!e->parts[k].time)
            return;
        time[k] = e->parts[k].time->time;
        time[k].unit = named->marked ? time[k].unit : TC_UNIT_NONE;
        named->condition[k] = condition_of(e->r, &e->parts[k]);
    }
    for (size_t k = 0, months = tc_times_may_be_months(time, e->count); months && k < e->count;
         k++) {
        if (time[k].unit == TC_UNIT_M) {
            tc_names_question(named, k, "has an m that could be minutes or months");
            time[k].unit = TC_UNIT_MONTH;
        }
    }
    const char *caution = tc_times_caution(time, e->count);
    size_t misfit = tc_times_unify(time, e->count, named->time, &named->unit);
    named->caution = caution ? caution : named->caution;
    named->guessed = misfit == TC_NONE;
    if (named->guessed)
        tc_names_check(e->r, e->parts, named);
    else
        tc_names_question(named, misfit, "has a unit, or none, that does not go with the others");
}

tc_named tc_names_parse(tc_reading *r, const char *const *name, size_t count, tc_name_mode mode)
{
    tc_named named = {count, TC_ARRAY(r, double, count), tc_blanks(r, count), .bare = true};
    tc_name_parts *parts = TC_ARRAY(r, tc_name_parts, count);
    for (size_t k = 0; k < count; k++) {
        tc_time time;
        char *text = tc_name_stem(r, tc_tidy(r, name[k]));
        named.bare &= tc_time_parse(name[k], &time) && !time.unit && tc_lower(*name[k]) != 't';
        parts[k].by_r = *text == 'X' && tc_is_digit(text[text[1] == '.' ? 2 : 1]);
        parts[k].text = text + parts[k].by_r;
        take_apart(r, &parts[k], TC_NONE);
    }
    bool clean = read_clean(r, name, &named);
    if (!clean)
        read_parts(&(evidence){r, parts, count, mode, &named});
    for (size_t k = 0; (!named.problem || named.guessed) && k < count; k++)
        named.conditions |= strcmp(named.condition[k], named.condition[0]) != 0;
    if (!clean && !named.conditions)
        named.condition = tc_blanks(r, count);
    return named;
}
