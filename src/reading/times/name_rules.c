#include "reading/times/name_rules.h"

#include <math.h>
#include <string.h>

#include "reading/columns/content.h"

/* One condition of the design. */
typedef struct {
    const char *name;
    const double *time;
    size_t times;
    const size_t *member; /* its names */
    size_t members;
    const tc_name_parts *first;
    bool replicated;  /* the first name marks a replicate */
    bool lone_number; /* it has nothing but its time, and perhaps a marked replicate */
} series;

typedef struct tc_evidence {
    tc_reading *r;
    const tc_name_parts *parts;
    tc_named *named;
    size_t count;
    tc_design design; /* for the rules on conditions */
    size_t *order;    /* of tc_design_build */
    series series;    /* the one at hand, for the rules on one condition */
    size_t culprit;   /* a name that the rule applies to, or TC_NONE */
} evidence;

/* What follows from a rule: a warning, or a question with or without a guess. */
enum {
    WARN,
    ASK,
    ASK_UNGUESSED
};

static const size_t most_compared = 200; /* names or conditions, in pairs */

void tc_names_question(tc_named *named, size_t culprit, const char *problem)
{
    named->culprit = named->problem ? named->culprit : culprit;
    named->problem = named->problem ? named->problem : problem;
}

/* Keeps the first name that is blamed, and says whether there is one. */
static bool blame(evidence *e, size_t name, bool guilty)
{
    e->culprit = guilty && e->culprit == TC_NONE ? name : e->culprit;
    return e->culprit != TC_NONE;
}

/* Every time has one decimal, and these count from 1. */
static bool decimals_count(evidence *e)
{
    size_t ones = 0;
    for (size_t k = 0; k < e->count; k++) {
        tc_slice fraction = e->parts[k].time->fraction;
        if (fraction.length != 1 || *fraction.start == '0')
            return false;
        ones += *fraction.start == '1';
    }
    for (size_t k = 0; ones > 1 && k < e->count; k++)
        e->named->time[k] = trunc(e->named->time[k]);
    return ones > 1;
}

/* H beside D is more likely two groups. With no H0, H1 and H9 may be cell lines. */
static bool initials_name_groups(evidence *e)
{
    size_t hours = TC_NONE, days = TC_NONE;
    bool zero = false;
    for (size_t k = 0; k < e->count; k++) {
        const char *from = e->parts[k].time->from;
        hours = tc_lower(*from) == 'h' && tc_is_digit(from[1]) ? k : hours;
        days = tc_lower(*from) == 'd' && tc_is_digit(from[1]) ? k : days;
        zero |= e->named->time[k] == 0;
    }
    return blame(e, days != TC_NONE ? days : hours, hours != TC_NONE && (days != TC_NONE || !zero));
}

static bool comma_groups_thousands(evidence *e)
{
    for (size_t k = 0; k < e->count; k++) {
        const tc_name_number *n = e->parts[k].time;
        blame(e, k,
              n->fraction.length == 3 && n->fraction.start[-1] == ',' && fabs(n->time.value) >= 1);
    }
    return e->culprit != TC_NONE;
}

static bool clock_passes_midnight(evidence *e)
{
    const double *time = e->named->time;
    bool wraps = false;
    for (size_t k = 0; k < e->count; k++) {
        const tc_name_number *n = e->parts[k].time;
        if (n->time.unit || time[k] > 24 || n->to - n->from < 4 || n->to[-3] != ':')
            return false;
        wraps |= k > 0 && time[k] < time[0] && time[k] + 12 <= time[k - 1];
    }
    return wraps;
}

static bool zero_lacks_point(evidence *e)
{
    bool unpadded = false;
    for (size_t k = 0; k < e->count; k++)
        unpadded |= tc_is_unpadded(e->parts[k].time->digits);
    for (size_t k = 0; unpadded && k < e->count; k++) {
        const char *digits = e->parts[k].time->digits;
        if (tc_may_lack_point(digits) && blame(e, k, true))
            e->named->time[k] /= pow(10, (double)strspn(digits, "0123456789") - 1);
    }
    return e->culprit != TC_NONE;
}

/* Day.2 beside Day0, or WT_.2h beside WT_0h. */
static bool point_is_minus(evidence *e)
{
    bool joined = false;
    for (const tc_name_parts *p = e->parts; p < e->parts + e->count; p++)
        joined |= p->time->after_word && p->time->from < p->time->digits;
    for (size_t k = 0; k < e->count; k++) {
        const tc_name_parts *p = &e->parts[k];
        const tc_name_number *n = p->time;
        bool after_word = joined && n->from < n->digits && n->digits[-1] == '.';
        bool leading = *n->digits == '.' &&
                       (p->by_r || (n->digits > p->text && !tc_slice_is(n->fraction, "25|5|75")));
        if ((after_word || leading) && e->named->time[k] != 0 && blame(e, k, true))
            e->named->time[k] *= leading ? -pow(10, (double)n->fraction.length) : -1;
    }
    return e->culprit != TC_NONE;
}

/* The names are in order only if m is months. */
static bool m_comes_last(evidence *e)
{
    size_t k = 1;
    while (k < e->count && e->named->time[k] >= e->named->time[k - 1])
        k++;
    bool last = k < e->count && e->parts[k - 1].time->time.unit >= TC_UNIT_HOUR;
    for (; k < e->count; k++)
        last &= e->parts[k].time->time.unit == TC_UNIT_M && e->parts[k].time->time.value < 30;
    return last;
}

/* With P0, or in whole weeks, patients and passages are unlikely. */
static bool p_may_be_patient(evidence *e)
{
    bool weeks = true, postnatal = true;
    for (size_t k = 0; k < e->count; k++) {
        postnatal &= e->parts[k].time->time.unit == TC_UNIT_POSTNATAL && e->named->time[k] != 0;
        weeks &= fmod(e->named->time[k], 7) == 0;
    }
    return postnatal && !weeks;
}

/* Whether every number comes with two letters. If `usual`, only m, h and d count. */
static bool letters_are_crossed(const evidence *e, bool usual)
{
    for (size_t k = 0; k < e->count; k++) {
        const tc_name_number *n = e->parts[k].time;
        bool crossed = false;
        for (size_t j = 0; j < TC_MIN(e->count, 10 * most_compared) && !crossed; j++)
            crossed = e->parts[j].time->time.value == n->time.value &&
                      e->parts[j].time->time.unit != n->time.unit;
        if (!crossed || n->role != TC_NUMBER_TIME || n->suffix.length != 1 ||
            (usual && !(n->time.value > 0 && strchr("mhd", *n->suffix.start))))
            return false;
    }
    return true;
}

static bool units_are_crossed(evidence *e)
{
    return letters_are_crossed(e, true);
}

/* As with watered and dry plants. */
static bool letters_are_conditions(evidence *e)
{
    bool crossed = letters_are_crossed(e, false) && !letters_are_crossed(e, true);
    for (size_t k = 0; crossed && k < e->count; k++) {
        const tc_name_number *n = e->parts[k].time;
        e->named->time[k] = n->time.value;
        e->named->condition[k] =
            tc_join(e->r, e->named->condition[k], "_", tc_say(e->r, "%c", *n->suffix.start));
    }
    return crossed;
}

const tc_guess tc_time_rules[] = {
    {"decimals that count", "T0.1\tT0.2\tT10.1\tT10.2", decimals_count, ASK,
     .message = "could end in a fraction of its time or in a replicate's number"},
    {"H and D as groups", "H1\tH2\tD1\tD2", initials_name_groups, ASK,
     .message = "has a letter that could be a unit or a group"},
    {"a comma before three digits", "0min\t1,440min", comma_groups_thousands, ASK_UNGUESSED,
     .message = "could have decimals or thousands"},
    {"past midnight", "16:00\t20:00\t00:00", clock_passes_midnight, WARN,
     .message = "the times of day were read as of one day; if they pass midnight, give --times"},
    {"a leading zero", "0h\t05h\t1h", zero_lacks_point, ASK,
     .message = "has a leading zero, so it may be a fraction, as 05 for 0.5"},
    {"R's minus sign", "Day.2\tDay0\tDay3", point_is_minus, ASK,
     .message = "has a point that may be R's way to write a minus sign"},
    {"m after hours", "2h\t1m\t3m", m_comes_last, WARN,
     .message = "m was read as minutes; if it is months, give --times and write it as 3mo"},
    {"P for days after birth", "P3_r1\tP3_r2\tP7_r1\tP12_r1", p_may_be_patient, WARN,
     .message =
         "the numbers after P were read as times; if they are patients, give --samples FILE"},
    {"each number with each unit", "1h\t2h\t1d\t2d", units_are_crossed, WARN,
     .message = "every number comes with each letter; these were read as units, so if they are "
                "conditions, "
                "give --samples FILE"},
    {"each number with each letter", "3W\t3D\t6W\t6D", letters_are_conditions, ASK,
     .message = "has a letter that could be a unit or a condition"},
    {0}};

static series series_at(const evidence *e, size_t c)
{
    const tc_design *d = &e->design;
    size_t from = d->first_cell[c], to = d->first_cell[c + 1], column = d->first_column[from];
    const tc_name_parts *p = &e->parts[e->order[column]];
    return (series){d->condition_name[c],
                    d->time + from,
                    to - from,
                    e->order + column,
                    d->first_column[to] - column,
                    p,
                    p->has_replicate_word || *p->end,
                    !*d->condition_name[c] && p->numbers == 1U + p->has_replicate_word};
}

/* The number of conditions that have one of the words. `name` gets a name of the first. */
static size_t with_word(const evidence *e, const char *words, size_t *name)
{
    size_t count = 0;
    for (size_t c = 0; c < e->design.conditions; c++)
        if (tc_has_word(e->design.condition_name[c], words) && count++ == 0)
            *name = *series_at(e, c).member;
    return count;
}

/* As in cdc28.10h, WT.1.10h or D1.5uM. */
static bool has_loose_points(evidence *e)
{
    series s = e->series;
    bool loose = true;
    for (size_t i = 0; i < s.members && loose; i++) {
        const tc_name_parts *p = &e->parts[s.member[i]];
        const tc_name_number *n = p->time;
        bool unknown_unit =
            n->suffix.length > 1 && n->to == n->suffix.start && !tc_slice_is(n->suffix, "rep");
        bool after_word = n->after_word || (n->from > p->text && n->from[-1] == '.');
        loose = n->fraction.length > 0 && (unknown_unit || (tc_is_digit(*n->from) && after_word));
    }
    return loose;
}

/* Large numbers with no 0 among them are serials or dates: 101 102, AT1G01010, 20240105. */
static bool has_serials(series s)
{
    for (size_t i = 1; i < s.times && s.lone_number && s.time[0] >= 100; i++)
        if (s.time[i] == s.time[i - 1] + 1)
            return true;
    return s.time[0] >= (s.lone_number ? 1e7 : 1000);
}

static bool has_labels(evidence *e)
{
    series s = e->series;
    static const char samples[] =
        "s|sample|samp|v|col|column|array|chip|lib|library|id|run|gsm|srr|"
        "err|cell|well|lane|g|gene|var|unnamed|cluster|pc";
    bool date = *s.name && !s.name[strspn(s.name, "0123456789-/._")];
    return !e->named->marked &&
           (date || tc_heading_is(s.name, samples) || (has_serials(s) && !s.lone_number));
}

/* Unmarked numbers pass for times if they start at 0 or go in a common step above 1. Those of
 * samples count up by ones, or are arbitrary. X1, X2.. is what R calls unnamed columns. */
static bool has_counters(evidence *e)
{
    series s = e->series;
    double step = 0, last = s.time[s.times - 1];
    bool zero = false, whole = true;
    for (size_t i = 0; i < s.times; i++) {
        zero |= s.time[i] == 0;
        whole &= s.time[i] == floor(s.time[i]);
        for (double other = fabs(s.time[i]); whole && other > 0;) {
            double rest = fmod(step, other);
            step = other;
            other = rest;
        }
    }
    bool from_0 = !s.replicated && s.time[0] == 0 && last == (double)(s.times - 1);
    bool by_r = s.first->by_r && s.times == e->count && s.time[0] == 1 && last == (double)s.times;
    bool like_times = !from_0 && (zero ? s.times > 1 : whole && step > 1 && s.times > 2);
    return !e->named->marked && (by_r || has_serials(s) || (!s.lone_number && !like_times));
}

static bool is_derived(evidence *e)
{
    series s = e->series;
    static const char derived[] = "norm|normalized|normalised|scaled|raw|log|log2|vst|rlog|zscore|"
                                  "tpm|fpkm|rpkm|cpm|count|counts|mean|avg|average|median|sum";
    for (size_t c = 0; c < TC_MIN(e->design.conditions, most_compared); c++) {
        const char *part = e->design.condition_name[c], *at = strstr(s.name, part);
        if (at == s.name ? tc_heading_is(at + strlen(part), derived)
                         : at && !at[strlen(part)] &&
                               tc_slice_is((tc_slice){s.name, (size_t)(at - s.name) - 1}, derived))
            return true;
    }
    return false;
}

const tc_guess tc_series_rules[] = {
    {"a point between numbers", "cdc28.0h\tcdc28.10h", has_loose_points, ASK_UNGUESSED,
     .message = "has a point that may part two numbers"},
    {"numbered samples", "S01\tS02\tS03", has_labels, ASK_UNGUESSED, .message = "names no time"},
    {"numbers that count", "c1\tc2\tc3", has_counters, ASK,
     .message = "has a number that could be a time or just count samples"},
    {"derived values", "wt_0h\twt_2h\twt_0h_norm\twt_2h_norm", is_derived, ASK,
     .message = "may be another measure of a sample, which --columns can leave out"},
    {0}};

static bool has_statistic(evidence *e)
{
    static const char words[] = "sd|se|sem|std|stdev|stderr|err|error|variance|lfcse|pval|pvalue|"
                                "padj|fdr|qval|qvalue|detection|call";
    return e->design.conditions > 1 && with_word(e, words, &e->culprit) > 0;
}

/* A word must tell conditions apart, as raw does not in wt_raw_counts and ko_raw_counts. */
static bool has_two_measures(evidence *e)
{
    static const char *const measures[] = {"count|counts|readcount|reads",
                                           "norm|normalized|normalised|scaled",
                                           "log|log2|vst|rlog|zscore",
                                           "fpkm|rpkm",
                                           "tpm",
                                           "cpm",
                                           "intensity",
                                           "peptides",
                                           "ibaq",
                                           "raw"};
    size_t kinds = 0;
    for (size_t i = 0; i < TC_COUNT(measures) && kinds < 2; i++)
        kinds += with_word(e, measures[i], &e->culprit) % e->design.conditions > 0;
    return kinds == 2;
}

static bool has_two_phases(evidence *e)
{
    static const char *const phases[][2] = {
        {"e", "p|pn|pnd"}, {"pre|before", "post|after"}, {"am", "pm"}};
    for (size_t i = 0, early = 0; i < TC_COUNT(phases); i++)
        if (with_word(e, phases[i][0], &early) && with_word(e, phases[i][1], &e->culprit) &&
            early != e->culprit)
            return true;
    return false;
}

/* With nothing else for replicates. */
static bool letters_may_count(evidence *e)
{
    static const char letters[] = "a|b|c|d|e|f|i|ii|iii|iv|v|vi";
    const tc_design *d = &e->design;
    bool alone = true;
    for (size_t c = 0; c < d->conditions; c++)
        alone &= tc_slice_is(tc_trimmed(d->condition_name[c]), letters);
    return d->conditions > 1 && d->cells == d->columns &&
           with_word(e, letters, &e->culprit) == d->conditions &&
           (alone || with_word(e, "b|ii", &e->culprit));
}

/* Replicates would be numbered alike in all conditions, and not only in some. */
static bool numbers_may_be_alleles(evidence *e)
{
    bool single = false, several = false;
    for (size_t c = 0; c < e->design.conditions; c++) {
        series s = series_at(e, c);
        bool varies = false;
        for (size_t i = 0; i < s.members; i++)
            varies |= strcmp(e->parts[s.member[i]].end, s.first->end) != 0;
        single |= !varies && strcmp(s.first->end, "1") != 0;
        several |= varies && tc_is_digit(*s.first->end) && s.first->end > s.first->time->to + 1;
    }
    return single && several;
}

/* WT1 and WT2 may be replicates, and wt and WT a slip. */
static bool conditions_look_alike(evidence *e)
{
    const tc_design *d = &e->design;
    const char **outline = tc_blanks(e->r, d->conditions);
    for (size_t c = 0; c < d->conditions; c++) {
        series s = series_at(e, c);
        char *to = TC_ARRAY(e->r, char, strlen(s.name) + 1);
        outline[c] = to;
        for (const char *at = s.name; *at; at++)
            if (s.replicated || !tc_is_digit(*at))
                *to++ = (char)(strchr(" .", *at) ? '_' : tc_lower(*at));
    }
    tc_levels outlines = tc_levels_of(e->r, outline, d->conditions);
    for (size_t c = 0; d->conditions > 1 && c < d->conditions; c++)
        blame(e, *series_at(e, c).member,
              outlines.size[outlines.of[c]] > 1 || !*d->condition_name[c] ||
                  d->cells == d->conditions);
    return e->culprit != TC_NONE;
}

const tc_guess tc_condition_rules[] = {
    {"a statistic beside the values", "0h_avg\t0h_sd\t2h_avg\t2h_sd", has_statistic, ASK,
     .message = "may be a statistic, which --columns can leave out, or a sample"},
    {"values in two units", "0h_count\t0h_tpm\t2h_count\t2h_tpm", has_two_measures, ASK,
     .message = "may be a sample, or one in another unit, which --columns can leave out"},
    {"two phases of a series", "pre_2h\tpre_1h\tpost_1h\tpost_2h", has_two_phases, ASK_UNGUESSED,
     .message = "has letters that could be a condition or part of its time"},
    {"letters as conditions", "A_0h\tB_0h\tA_2h\tB_2h", letters_may_count, WARN,
     .message = "the letters in the names were read as conditions; if they mark replicates, give "
                "--samples "
                "FILE"},
    {"alleles as replicates", "0h_Col-0\t2h_Col-0\t0h_a-1\t0h_a-2\t2h_a-1", numbers_may_be_alleles,
     WARN,
     .message = "the numbers that end the names, as -1 and -2, were read as replicates; if they "
                "are part of "
                "the conditions, as alleles are, give --samples FILE"},
    {"conditions that look alike", "WT1_0h\tWT2_0h\tWT1_2h\tWT2_2h", conditions_look_alike, ASK,
     .message = "does not tell a condition from a replicate"},
    {0}};

static bool apply(const tc_guess *rule, evidence *e, size_t culprit)
{
    tc_named *named = e->named;
    e->culprit = TC_NONE;
    if (!rule->applies(e))
        return false;
    if (!named->problem)
        tc_append(e->r, &named->rules, rule->name);
    named->guessed &= rule->outcome != ASK_UNGUESSED;
    if (rule->outcome == WARN)
        named->caution = rule->message;
    else
        tc_names_question(named, e->culprit == TC_NONE ? culprit : e->culprit, rule->message);
    return true;
}

void tc_names_check(tc_reading *r, const tc_name_parts *parts, tc_named *named)
{
    evidence e = {r, parts, named, .count = named->count};
    for (const tc_guess *rule = tc_time_rules; rule->name; rule++)
        apply(rule, &e, 0);
    tc_require(
        r, tc_design_build(r->pool, e.count, named->time, named->condition, &e.design, &e.order));
    for (const tc_guess *rule = tc_series_rules; rule->name; rule++) {
        for (size_t c = 0; c < e.design.conditions; c++) {
            e.series = series_at(&e, c);
            if (apply(rule, &e, *e.series.member))
                break;
        }
    }
    for (const tc_guess *rule = tc_condition_rules; rule->name; rule++)
        apply(rule, &e, 0);
}
