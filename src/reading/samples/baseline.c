#include "reading/samples/baseline.h"

#include <math.h>
#include <string.h>

#include "reading/formats/bounds.h"

static int by_column_and_condition(const void *samples, size_t a, size_t b)
{
    const tc_input_sample *s = samples;
    return s[a].column != s[b].column ? tc_by_sample_column(s, a, b)
                                      : strcmp(s[a].condition, s[b].condition);
}

tc_status tc_baseline_merge_rows(tc_reading *r, const char *sheet, tc_samples *samples)
{
    tc_input_sample *sample = samples->sample;
    const tc_input_sample *shared = NULL; /* the latest that is */
    size_t *order, kept = 0;
    bool *again;
    TC_TRY(tc_sort_indices(r->pool, samples->count, by_column_and_condition, sample, &order));
    TC_NEW(r->pool, again, samples->count);
    for (size_t i = 1; i < samples->count; i++) {
        const tc_input_sample *s = &sample[order[i]], *before = &sample[order[i - 1]];
        if (s->column != before->column)
            continue;
        if (s->time != before->time)
            return TC_REJECT(r, "%s: lists \"%.80s\" twice, with the times %g and %g", sheet,
                             s->name, before->time, s->time);
        again[order[i]] = strcmp(s->condition, before->condition) == 0;
        shared = again[order[i]] || (shared && shared->time >= s->time) ? shared : s;
    }
    if (shared && shared->time > fmax(tc_samples_start(samples), 0))
        TC_TRY(TC_WARN(
            r, "%s: \"%.80s\" counts in several conditions, though it is not at their start", sheet,
            shared->name));
    TC_TRY(shared ? tc_remark(r->pool, &r->design, "the conditions share a baseline") : TC_OK);
    for (size_t k = 0; k < samples->count; k++)
        if (!again[k])
            sample[kept++] = sample[k];
    if (kept < samples->count)
        TC_TRY(tc_remark(r->pool, &r->design, "a sample on several rows counts once"));
    samples->count = kept;
    return TC_OK;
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

static tc_status share(tc_reading *r, const char *path, const char *word, const tc_design *design,
                       const size_t *cell, tc_samples *samples)
{
    tc_input_sample *all;
    size_t count = 0, capacity = samples->count, copies = 0;
    TC_NEW(r->pool, all, capacity);
    for (size_t k = 0; k < samples->count; k++) {
        size_t own = tc_design_condition_of(design, cell[k]), before = count;
        bool first =
            cell[k] == design->first_cell[own] && find_factor(design->condition_name[own], word);
        TC_GROW(r->pool, all, capacity, count + design->conditions);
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
        return TC_REJECT(r,
                         "--baseline: %s has no condition \"%.60s\" that starts before the others; "
                         "its conditions are %s",
                         path, word, tc_list(r, design->condition_name, design->conditions));
    samples->sample = all;
    samples->count = count;
    return tc_remark(r->pool, &r->design, "the conditions share the baseline \"%.60s\"", word);
}

/* The factor of a condition that is a word for a control, or else all of it. */
static const char *control_word(tc_reading *r, const char *condition)
{
    const char *word = condition;
    for (const char *at = condition; *at; at += *at == '_') {
        tc_slice factor = {at, strcspn(at, "_")};
        if (tc_slice_is(factor, tc_control_words) || tc_slice_is(factor, "none"))
            word = tc_say(r, "%.*s", (int)factor.length, at);
        at += factor.length;
    }
    return word;
}

tc_status tc_baseline_share(tc_reading *r, const tc_input_description *d, tc_samples *samples)
{
    const char *path = tc_grid_path(&d->frame->grid);
    tc_design design;
    size_t *cell, lone = TC_NONE; /* the earliest, since a baseline is the likeliest cause */
    TC_TRY(tc_samples_cells(r->pool, samples, &design, &cell));
    if (d->baseline)
        return share(r, path, d->baseline, &design, cell, samples);
    const size_t *first = design.first_cell;
    for (size_t c = 0; design.conditions > 1 && c < design.conditions; c++)
        if (first[c + 1] == first[c] + 1 &&
            (lone == TC_NONE || design.time[first[c]] < design.time[first[lone]]))
            lone = c;
    if (lone == TC_NONE || r->settings.replicate_files)
        return TC_OK;

    const char *name = design.condition_name[lone], *word = control_word(r, name);
    const char *remedy = d->from_sheet ? "if that is a slip, correct the sheet"
                                       : "if that is a slip, " TC_SHEET_REMEDY;
    bool only_times = design.cells == design.conditions && d->factors.conditions == 1 &&
                      !r->settings.condition_column;
    for (size_t c = 0; c < design.conditions; c++) {
        only_times &= c == lone || design.time[c] != design.time[lone];
        if (starts(&design, lone, c, word))
            remedy = tc_say(r, "if it is the start of the others, give --baseline %.80s",
                            tc_quote(r, word));
    }
    return TC_WARN(
        r, "%s: the condition \"%.60s\" has only one time; %s%s", path, name, remedy,
        only_times ? "; if the conditions only name the times, give --condition-column none" : "");
}
