#include "reading/samples/baseline.h"

#include <math.h>
#include <string.h>

#include "reading/formats/bounds.h"

void tc_baseline_merge_rows(tc_reading *r, const char *sheet, tc_samples *samples)
{
    tc_input_sample *sample = samples->sample,
                    shared = {.time = -INFINITY}; /* the latest that is */
    const char **column = tc_blanks(r, samples->count), **use = tc_blanks(r, samples->count);
    for (size_t k = 0; k < samples->count; k++) {
        column[k] = tc_say(r, "%zu", sample[k].column);
        use[k] = tc_join(r, column[k], " ", sample[k].condition);
    }
    tc_levels columns = tc_levels_of(r, column, samples->count),
              uses = tc_levels_of(r, use, samples->count);
    for (size_t k = 0; k < samples->count; k++) {
        const tc_input_sample *s = &sample[k], *first = &sample[columns.first[columns.of[k]]];
        if (s->time != first->time)
            tc_reject(r, sheet, "lists \"%.80s\" twice, with the times %g and %g", s->name,
                      first->time, s->time);
        shared = s != first && uses.first[uses.of[k]] == k && s->time > shared.time ? *s : shared;
    }
    if (shared.name && shared.time > fmax(tc_samples_start(samples), 0))
        tc_caution(r, sheet,
                   "\"%.80s\" counts in several conditions, though it is not at their start",
                   shared.name);
    if (shared.name)
        tc_note(r, &r->design, "the conditions share a baseline");
    if (uses.count < samples->count)
        tc_note(r, &r->design, "a sample on several rows counts once");
    for (size_t i = 0; i < uses.count; i++)
        sample[i] = sample[uses.first[i]];
    samples->count = uses.count;
}

/* Where the word is a whole factor of the condition, as mock is of wt_mock; or NULL. */
static const char *find_factor(const char *condition, const char *word)
{
    for (const char *at = condition; *word && (at = strstr(at, word)) != NULL; at++)
        if ((at == condition || at[-1] == '_') && strchr("_", at[strlen(word)]))
            return at;
    return NULL;
}

/* The baseline wt_mock starts wt_lps, but not ko_lps, nor a condition that has begun by then. */
static bool starts(const tc_design *design, size_t baseline, size_t c, const char *word)
{
    const char *own = design->condition_name[baseline], *name = design->condition_name[c],
               *at = find_factor(own, word);
    if (!at || find_factor(name, word) ||
        !(design->time[design->first_cell[c]] > design->time[design->first_cell[baseline]]))
        return false;
    size_t before = (size_t)(at - own), after = strlen(at) - strlen(word);
    return strlen(name) >= before + after && strncmp(name, own, before) == 0 &&
           strcmp(name + strlen(name) - after, at + strlen(word)) == 0;
}

/* `cell` is by sample. */
static void share(tc_reading *r, const char *path, const char *word, const tc_design *design,
                  const size_t *cell, tc_samples *samples)
{
    size_t room =
        TC_MIN(samples->count * design->conditions, (size_t)TC_COLUMN_LIMIT) + samples->count;
    tc_input_sample *all = TC_ARRAY(r, tc_input_sample, room);
    size_t count = 0, copies = 0;
    for (size_t k = 0; k < samples->count; k++) {
        size_t own = tc_design_condition_of(design, cell[k]), before = count;
        bool first =
            cell[k] == design->first_cell[own] && find_factor(design->condition_name[own], word);
        for (size_t c = 0; first && c < design->conditions && count < TC_COLUMN_LIMIT; c++) {
            if (starts(design, own, c, word)) {
                all[count] = samples->sample[k];
                all[count++].condition = design->condition_name[c];
            }
        }
        copies += count - before;
        /* A baseline with later times of its own stays a condition too. */
        if (count == before || design->first_cell[own + 1] > design->first_cell[own] + 1)
            all[count++] = samples->sample[k];
    }
    if (copies == 0)
        tc_reject(
            r, "--baseline",
            "%s has no condition \"%.60s\" that starts before the others; its conditions are %s",
            path, word, tc_list(r, design->condition_name, design->conditions));
    samples->sample = all;
    samples->count = count;
    tc_note(r, &r->design, "the conditions share the baseline \"%.60s\"", word);
}

/* The factor of a condition that is a word for a control, or else all of it. */
static const char *control_word(tc_reading *r, const char *condition)
{
    tc_strings factors = tc_split_list(r, condition, '_');
    for (size_t i = factors.count; i-- > 0;)
        if (tc_slice_is(tc_whole(factors.item[i]), tc_control_words) ||
            tc_slice_is(tc_whole(factors.item[i]), "none"))
            return factors.item[i];
    return condition;
}

static void check_lone_times(tc_reading *r, const tc_input_description *d, const tc_design *design)
{
    const size_t *first = design->first_cell;
    size_t lone = TC_NONE; /* the earliest, since a baseline is the likeliest cause */
    for (size_t c = 0; design->conditions > 1 && c < design->conditions; c++)
        if (first[c + 1] == first[c] + 1 &&
            (lone == TC_NONE || design->time[first[c]] < design->time[first[lone]]))
            lone = c;
    if (lone == TC_NONE || r->settings.replicate_files)
        return;

    const char *name = design->condition_name[lone], *word = control_word(r, name);
    const char *remedy = d->from_sheet ? "if that is a slip, correct the sheet"
                                       : "if that is a slip, " TC_SHEET_REMEDY;
    bool only_times = design->cells == design->conditions && d->factors.conditions == 1 &&
                      !r->settings.condition_column;
    for (size_t c = 0; c < design->conditions; c++) {
        only_times &= c == lone || design->time[c] != design->time[lone];
        if (starts(design, lone, c, word))
            remedy = tc_say(r, "if it is the start of the others, give --baseline %.80s",
                            tc_quote(r, word));
    }
    tc_caution(
        r, d->frame->grid.path, "the condition \"%.60s\" has only one time; %s%s", name, remedy,
        only_times ? "; if the conditions only name the times, give --condition-column none" : "");
}

void tc_baseline_share(tc_reading *r, const tc_input_description *d, tc_samples *samples)
{
    const char **condition = tc_blanks(r, samples->count);
    double *time = TC_ARRAY(r, double, samples->count);
    size_t *cell = TC_ARRAY(r, size_t, samples->count), *order;
    tc_design design;
    for (size_t k = 0; k < samples->count; k++) {
        time[k] = samples->sample[k].time;
        condition[k] = samples->sample[k].condition;
    }
    tc_require(r, tc_design_build(r->pool, samples->count, time, condition, &design, &order));
    for (size_t k = 0; k < samples->count; k++)
        cell[order[k]] = design.cell_of[k];
    if (d->baseline)
        share(r, d->frame->grid.path, d->baseline, &design, cell, samples);
    else
        check_lone_times(r, d, &design);
}
