#include "reading/samples/checks.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef struct tc_evidence {
    tc_reading *r;
    const tc_input_description *d;
    const tc_grid *grid;
    const tc_input_sample *sample;
    size_t count;
    tc_levels cells;  /* by sample */
    const char **key; /* room for a text for each sample */
    size_t column;    /* of the description, for the rules on columns */
} evidence;

/* When a rule is tried. Those on pooling stop at the first that finds something. */
enum {
    POOLING,
    ALWAYS
};

/* A sample whose key an earlier one has too, or TC_NONE; and that one. Blank keys do not count. */
static size_t find_twin(evidence *e, size_t *earlier)
{
    tc_levels keys = tc_levels_of(e->r, e->key, e->count);
    for (size_t k = 0; k < e->count; k++)
        if ((*earlier = keys.first[keys.of[k]]) < k && *e->key[k])
            return k;
    return TC_NONE;
}

static const char *field_of(const evidence *e, size_t k, size_t column)
{
    return TC_FIELD(e->grid, e->sample[k].row, column);
}

/* A sample whose field differs from that of the first of its replicates, or TC_NONE. Leaves the
 * fields as the keys. */
static size_t find_unlike(evidence *e, size_t column)
{
    for (size_t k = 0; k < e->count; k++)
        e->key[k] = field_of(e, k, column);
    return tc_levels_exception(&e->cells, e->key);
}

/* A condition has several samples at each level, unlike a file's name or a measured covariate. */
static bool could_be_condition(evidence *e, const char *heading)
{
    size_t shared = 0, subjects = 0, batches = 0;
    for (size_t k = 0; k < e->count; k++) {
        const char *const *group = e->sample[k].group;
        subjects += group[TC_SUBJECT] && strcmp(group[TC_SUBJECT], e->key[k]) == 0;
        batches += group[TC_BATCH] && strcmp(group[TC_BATCH], e->key[k]) == 0;
    }
    if (tc_heading_is(heading,
                      "group|cond|dose|drug|diet|sex|type|line|status|stimulus|experiment") ||
        (tc_heading_is(heading, tc_technical_headings) && !tc_has_word(heading, "well")) ||
        tc_labels_condition(heading))
        return true;
    if (tc_grouping_of(heading) != TC_GROUPINGS || TC_MAX(subjects, batches) == e->count ||
        tc_heading_is(heading, tc_replicate_headings) ||
        tc_heading_is(heading, "lane|run|flowcell|plate|date|rin|rqn|well|cage") ||
        (e->sample->group[TC_SUBJECT] && tc_heading_is(heading, "age|bmi|weight|height")))
        return false;
    tc_levels levels = tc_levels_of(e->r, e->key, e->count);
    for (size_t level = 0; level < levels.count; level++)
        shared += levels.size[level] > 1 ? levels.size[level] : 0;
    return 4 * shared >= 3 * e->count;
}

/* The longer unit of two times goes first. A subject has one sample at each of its times. */
static const char *remedy_for_column(evidence *e, const char *heading)
{
    tc_reading *r = e->r;
    const tc_factors *f = &e->d->factors;
    const char *chosen = f->time.column == TC_NONE ? "" : e->grid->heading[f->time.column];
    if (tc_labels_time(heading) || tc_heading_is(heading, tc_short_time_headings))
        return r->settings.times
                   ? "to make it part of the times, put it in their list"
                   : tc_say(r, "to make it part of the column time, give --time-column %.200s",
                            tc_quote(r, tc_has_word(heading, "day|days|week|weeks")
                                            ? tc_join(r, heading, ",", chosen)
                                            : tc_join(r, chosen, ",", heading)));
    if (tc_heading_is(heading, tc_technical_headings))
        return "if they are technical replicates, give --merge-technical";
    for (size_t k = 0; k < e->count; k++)
        e->key[k] = tc_say(r, "%zu %s", e->cells.of[k], field_of(e, k, e->column));
    bool subjects = !e->sample->group[TC_SUBJECT] && !r->settings.subject_column &&
                    !tc_labels_condition(heading) && find_twin(e, &(size_t){0}) == TC_NONE &&
                    tc_column_distinct(r, e->grid, e->column) < e->grid->rows;
    const char *remedy =
        tc_say(r, "to make it part of the column condition, give --condition-column %.200s",
               tc_factors_with(r, f, e->column));
    if (!subjects)
        return remedy;
    return tc_say(r,
                  "if these are subjects that were sampled again and again, give --subject-column "
                  "%.80s and, %s",
                  tc_quote(r, heading), remedy);
}

static bool column_parts_replicates(evidence *e)
{
    const tc_factors *f = &e->d->factors;
    size_t warned = e->r->warnings.count;
    for (size_t j = e->column = 0; j < e->grid->columns; e->column = ++j) {
        const char *heading = e->grid->heading[j];
        size_t k = e->grid->taken[j] || tc_is_blank(heading) ? TC_NONE : find_unlike(e, j);
        bool merged =
            e->r->settings.merge_technical && tc_heading_is(heading, tc_technical_headings);
        if (k == TC_NONE || merged || !could_be_condition(e, heading))
            continue;
        /* The user may have chosen the conditions over a column that only divides each of them. */
        if (!e->r->settings.condition_column || f->conditions != 1 ||
            !tc_column_varies(e->grid, *f->condition) ||
            !tc_column_determines(e->r, e->grid, j, *f->condition))
            tc_caution(e->r, e->grid->path,
                       "the column \"%.400s\" is not used, so \"%.40s\" and \"%.40s\" count as "
                       "replicates; %s",
                       heading, field_of(e, e->cells.first[e->cells.of[k]], j), field_of(e, k, j),
                       remedy_for_column(e, heading));
    }
    return e->r->warnings.count > warned;
}

/* Warns of two samples or labels. Returns true. */
static bool warn_of(const evidence *e, const char *first, const char *second, const char *fault,
                    const char *more)
{
    tc_caution(e->r, e->grid->path, "\"%.400s\" and \"%.400s\" %s%s", first, second, fault, more);
    return true;
}

static const char *name_of(const tc_input_sample *s)
{
    return s->title ? s->title : s->name;
}

/* Single letters, rep, iii and barcodes mark replicates. */
static bool marks_replicate(const char *word)
{
    static const size_t shortest_barcode = 6;
    return strlen(word) < 2 ||
           tc_fits(word, "ii|iii|iv|vi|rep|rep?|replicate|replicate?|br|biorep") ||
           (strlen(word) >= shortest_barcode && !word[strspn(word, "ACGTN")]);
}

/* The words of a sample's name that could be a condition's, in lower case and each between line
 * ends. The condition that the names suggest is one too, since it may differ by a number, as 10uM
 * does. */
static const char *words_of(const evidence *e, const tc_input_sample *s)
{
    const tc_named *named = &e->d->named;
    const char *name = tc_say(e->r, "%.200s", name_of(s));
    const char *words = named->conditions && (!named->problem || named->has_control)
                            ? named->condition[s->row]
                            : "";
    words = tc_fits(words, "[a-f]|i|ii|iii|iv|v|vi") ? "" : words;
    for (const char *at = name, *end = name; *at; at = end += *end != '\0') {
        while (*end == '+' || (tc_is_word_character(*end) && !tc_is_digit(*end)))
            end++;
        const char *word = tc_part(e->r, at, end);
        bool unit = at > name && tc_is_digit(at[-1]) &&
                    tc_fits(word, "hr|hrs|min|mins|hour|hours|day|days");
        words = unit || marks_replicate(word) ? words : tc_join(e->r, words, "\n", word);
    }
    char *lower = TC_ARRAY(e->r, char, strlen(words) + 3);
    for (size_t i = 0; i < strlen(words) + 2; i++)
        lower[i] = (char)(i == 0 || !words[i - 1] ? '\n' : tc_lower(words[i - 1]));
    return lower;
}

static const char *label_of(const tc_input_sample *s, size_t kind)
{
    return kind < TC_GROUPINGS ? s->group[kind] : s->replicate;
}

/* Whether sample `a` has a word that `b` lacks. A word that only one sample has is its own name,
 * and one that goes with a subject, a batch or a replicate is theirs. */
static bool has_word_apart(const evidence *e, size_t a, size_t b)
{
    const tc_input_sample *s = e->sample;
    for (const char *at = e->key[a], *end; *at && (end = strchr(at + 1, '\n')); at = end) {
        char word[TC_MESSAGE_SIZE];
        bool shared = false, explained = false;
        snprintf(word, sizeof word, "%.*s", (int)(end - at + 1), at);
        for (size_t kind = 0; end > at + 1 && !strstr(e->key[b], word) && kind <= TC_GROUPINGS;
             kind++) {
            const char *label = label_of(&s[a], kind);
            bool alike = label && strcmp(label, label_of(&s[b], kind)) != 0;
            for (size_t k = 0; k < e->count; k++) {
                bool holds = s[k].column != s[a].column && strstr(e->key[k], word);
                shared |= holds;
                alike = alike && (!holds || strcmp(label, label_of(&s[k], kind)) == 0);
            }
            explained |= alike;
        }
        if (shared && !explained)
            return true;
    }
    return false;
}

static bool names_part_replicates(evidence *e)
{
    static const size_t most_samples = 2000; /* the time goes with their square */
    for (size_t k = 0; k < e->count && e->count <= most_samples; k++)
        e->key[k] = words_of(e, &e->sample[k]);
    for (size_t k = 0; k < e->count && e->count <= most_samples; k++) {
        size_t first = e->cells.first[e->cells.of[k]];
        if (has_word_apart(e, first, k) || has_word_apart(e, k, first))
            return warn_of(e, name_of(&e->sample[first]), name_of(&e->sample[k]),
                           "count as replicates, though their names differ; if they are of two "
                           "conditions or subjects, ",
                           e->d->from_sheet ? "say so in the sheet's column condition or subject"
                                            : TC_SHEET_REMEDY);
    }
    return false;
}

/* Warns of two samples of one cell that agree in their subject and, if `numbered`, in their
 * replicate and batch. Lanes are known to be of one sample. */
static bool warn_of_twins(evidence *e, bool numbered, const char *fault)
{
    size_t earlier;
    for (size_t k = 0; k < e->count; k++) {
        const tc_input_sample *s = &e->sample[k];
        const char *number = numbered ? tc_join(e->r, s->group[TC_BATCH], "\n", s->replicate) : "";
        e->key[k] = s->library ? ""
                               : tc_say(e->r, "%zu\n%s", e->cells.of[k],
                                        tc_join(e->r, s->group[TC_SUBJECT], "\n", number));
    }
    size_t twin = e->r->settings.merge_technical ? TC_NONE : find_twin(e, &earlier);
    return twin != TC_NONE && warn_of(e, e->sample[earlier].name, e->sample[twin].name, fault,
                                      " are technical replicates, give --merge-technical");
}

static bool subjects_repeat(evidence *e)
{
    bool several = false;
    for (size_t k = 0; e->sample->group[TC_SUBJECT] && k < e->count; k++)
        several |= strcmp(e->sample[k].group[TC_SUBJECT], e->sample->group[TC_SUBJECT]) != 0;
    return several &&
           warn_of_twins(e, false,
                         "are of one subject and time, but count as independent; if such samples");
}

/* In maSigPro's sheets, though, all replicates of a cell share a number. */
static bool numbers_repeat(evidence *e)
{
    size_t column = e->d->factors.replicate;
    return e->d->from_sheet && column != TC_NONE &&
           (find_unlike(e, column) != TC_NONE || !tc_column_varies(e->grid, column)) &&
           warn_of_twins(e, true,
                         "have the same time, condition and replicate; if a column sets them "
                         "apart, name it with --condition-column, and if they");
}

static bool labels_differ_by_case(evidence *e)
{
    static const char *const kinds[] = {
        [TC_SUBJECT] = "subjects", [TC_BATCH] = "batches", "conditions"};
    static const size_t most_compared = 1000;
    for (size_t kind = 0; kind <= TC_GROUPINGS; kind++) {
        for (size_t k = 0; k < e->count; k++)
            e->key[k] = kind == TC_GROUPINGS ? e->sample[k].condition : e->sample[k].group[kind];
        tc_levels levels = tc_levels_of(e->r, e->key, *e->key ? e->count : 0);
        for (size_t a = 0; a < TC_MIN(levels.count, most_compared); a++)
            for (size_t b = 0; b < a; b++)
                if (strcasecmp(e->key[levels.first[a]], e->key[levels.first[b]]) == 0)
                    return warn_of(e, e->key[levels.first[b]], e->key[levels.first[a]],
                                   "count as two ", kinds[kind]);
    }
    return false;
}

/* Each of these gives its own warning. */
const tc_guess tc_design_rules[] = {
    {"a column that parts replicates", "sample,time,diet\np,0,x\nq,0,y\nr,2,x\ns,2,y\n",
     column_parts_replicates, .outcome = POOLING},
    {"names that part replicates", "sample,time\nwt_0,0\nko_0,0\nwt_2,2\nko_2,2\n",
     names_part_replicates, .outcome = POOLING},
    {"technical replicates", "sample,time,subject\np,0,x\nq,0,x\nr,2,x\ns,2,y\n", subjects_repeat,
     .outcome = POOLING},
    {"a replicate's number twice", "sample,time,rep\np,0,1\nq,0,1\nr,2,1\ns,2,1\n", numbers_repeat,
     .outcome = POOLING},
    {"labels that differ by case", "sample,time,batch\np,0,x\nq,0,X\nr,2,x\ns,2,X\n",
     labels_differ_by_case, .outcome = ALWAYS},
    {0}};

void tc_design_check(tc_reading *r, const tc_input_description *d, const tc_samples *samples)
{
    evidence e = {
        r, d, &d->grid, samples->sample, samples->count, .cells = tc_samples_cells(r, samples)};
    bool pooled_on_purpose = r->settings.condition_column && d->factors.conditions == 0;
    bool settled = pooled_on_purpose || e.cells.count == e.count;
    e.key = tc_blanks(r, e.count);
    for (const tc_guess *rule = tc_design_rules; rule->name; rule++) {
        if ((rule->outcome == ALWAYS || !settled) && rule->applies(&e)) {
            tc_rule_follow(r, rule);
            settled = true;
        }
    }
}
