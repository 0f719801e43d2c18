#include "reading/input/baseline.h"

#include <math.h>
#include <string.h>

#include "base/sort.h"
#include "reading/formats/bounds.h"
#include "reading/names/time_list.h"

static int by_column_and_condition(const void *data, size_t a, size_t b)
{
    const tc_input_sample *sample = data;
    if (sample[a].column != sample[b].column)
        return sample[a].column < sample[b].column ? -1 : 1;
    return strcmp(sample[a].condition, sample[b].condition);
}

tc_status tc_baseline_merge_rows(tc_reading *r, const char *sheet, tc_samples *samples)
{
    size_t *order, kept = 0, shared = TC_NONE;
    bool *again;
    tc_input_sample *sample = samples->sample;
    TC_TRY(tc_sort_indices(r->pool, samples->count, by_column_and_condition, sample, &order));
    TC_NEW(r->pool, again, samples->count);
    for (size_t i = 1; i < samples->count; i++) {
        const tc_input_sample *s = &sample[order[i]], *before = &sample[order[i - 1]];
        if (s->column != before->column)
            continue;
        if (tc_compare_numbers(s->time, before->time) != 0)
            return TC_REFUSE(r->pool->context,
                             "%s: lists \"%.80s\" twice, with the times %g and %g", sheet, s->name,
                             before->time, s->time);
        again[order[i]] = strcmp(s->condition, before->condition) == 0;
        shared = again[order[i]] || (shared != TC_NONE && sample[shared].time >= s->time)
                     ? shared
                     : order[i];
    }

    double start = INFINITY;
    for (size_t k = 0; k < samples->count; k++)
        start = fmin(start, sample[k].time);
    if (shared != TC_NONE && sample[shared].time > fmax(start, 0))
        TC_TRY(TC_WARN(
            r, "%s: \"%.80s\" counts in several conditions, though it is not at their start", sheet,
            sample[shared].name));
    if (shared != TC_NONE)
        TC_TRY(tc_remark(r->pool, &r->design, "the conditions share a baseline"));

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
    size_t length = strlen(word);
    for (const char *at = condition; *word && (at = strstr(at, word)) != NULL; at++)
        if ((at == condition || at[-1] == '_') && strchr("_", at[length]))
            return at;
    return NULL;
}

/* The baseline wt_mock starts wt_lps, but not ko_lps, nor a condition that has begun by then. */
static bool is_started_by(const tc_design *design, size_t c, const tc_input_sample *baseline,
                          const char *word)
{
    const char *name = design->condition_name[c], *at = find_factor(baseline->condition, word);
    const char *end = at + strlen(word);
    size_t before = (size_t)(at - baseline->condition), after = strlen(end);
    return !find_factor(name, word) && design->time[design->first_cell[c]] > baseline->time &&
           strlen(name) >= before + after && strncmp(name, baseline->condition, before) == 0 &&
           strcmp(name + strlen(name) - after, end) == 0;
}

static tc_status share(tc_reading *r, const char *path, const tc_design *design, const size_t *cell,
                       tc_samples *samples)
{
    const char *word = r->settings.baseline, *names;
    tc_input_sample *all = NULL;
    size_t count = 0, capacity = 0, copies = 0;
    for (size_t k = 0; k < samples->count; k++) {
        const tc_input_sample *s = &samples->sample[k];
        size_t own = tc_design_condition_of(design, cell[k]), before = count;
        bool starts = find_factor(s->condition, word) && cell[k] == design->first_cell[own];
        for (size_t c = 0; starts && c < design->conditions && count < TC_COLUMN_LIMIT; c++) {
            if (!is_started_by(design, c, s, word))
                continue;
            TC_GROW(r->pool, all, capacity, count + 1);
            all[count] = *s;
            all[count++].condition = design->condition_name[c];
        }
        copies += count - before;

        /* A baseline with later times of its own stays a condition too. */
        TC_GROW(r->pool, all, capacity, count + 1);
        if (count == before || design->first_cell[own + 1] > design->first_cell[own] + 1)
            all[count++] = *s;
    }

    TC_TRY(tc_list_names(r->pool, &(tc_strings){design->condition_name, design->conditions, 0},
                         &names));
    if (copies == 0)
        return TC_REFUSE(
            r->pool->context,
            "--baseline: %s has no condition \"%.60s\" that starts before the others; its "
            "conditions are %s",
            path, word, names);
    samples->sample = all;
    samples->count = count;
    return tc_remark(r->pool, &r->design, "the conditions share the baseline \"%.60s\"", word);
}

/* The factor of a condition that is a word for a control, or else all of it. */
static tc_status control_word(tc_pool *pool, const char *condition, const char **word)
{
    *word = condition;
    for (const char *at = condition; *at; at += *at == '_') {
        tc_slice factor = {at, strcspn(at, "_")};
        if (tc_slice_is(factor, tc_control_words) || tc_slice_is(factor, "none"))
            TC_TRY(tc_text_format(pool, word, "%.*s", (int)factor.length, at));
        at += factor.length;
    }
    return TC_OK;
}

static tc_status warn_of_lone_time(tc_reading *r, const char *path, const tc_design *design,
                                   size_t c)
{
    const char *name = design->condition_name[c], *word;
    tc_input_sample lone = {.condition = name, .time = design->time[design->first_cell[c]]};
    TC_TRY(control_word(r->pool, name, &word));
    for (size_t other = 0; *word && other < design->conditions; other++) {
        if (!is_started_by(design, other, &lone, word))
            continue;
        TC_TRY(tc_shell_word(r->pool, word, &word));
        return TC_WARN(r,
                       "%s: the condition \"%.60s\" has only one time; if it is the start of the "
                       "others, give --baseline %.80s",
                       path, name, word);
    }
    return TC_WARN(r, "%s: the condition \"%.60s\" has only one time; if that is a slip, %s", path,
                   name, r->settings.samples ? "correct the sheet" : TC_SHEET_REMEDY);
}

tc_status tc_baseline_share(tc_reading *r, const char *path, tc_samples *samples)
{
    tc_design design;
    size_t *cell;
    TC_TRY(tc_samples_cells(r->pool, samples, &design, &cell));
    if (r->settings.baseline)
        return share(r, path, &design, cell, samples);

    /* A baseline is the likeliest cause, so the earliest is named. */
    size_t lone = TC_NONE;
    for (size_t c = 0; design.conditions > 1 && c < design.conditions; c++)
        if (design.first_cell[c + 1] == design.first_cell[c] + 1 &&
            (lone == TC_NONE ||
             design.time[design.first_cell[c]] < design.time[design.first_cell[lone]]))
            lone = c;
    return lone == TC_NONE || r->settings.replicate_files
               ? TC_OK
               : warn_of_lone_time(r, path, &design, lone);
}
