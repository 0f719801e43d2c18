#include "reading/load/technical.h"

#include <math.h>
#include <string.h>

#include "reading/data/data.h"

/* Samples with the same key are merged. */
static const char *key_of(tc_reading *r, const tc_samples *samples, size_t k)
{
    const tc_input_sample *s = &samples->sample[k];
    const char *replicate = s->replicate ? s->replicate : "";
    const char *source =
        r->settings.merge_technical ? (s->group[TC_SUBJECT] ? s->group[TC_SUBJECT] : replicate)
        : s->library && !tc_is_blank(s->library) ? tc_join(r, s->library, "\n", replicate)
                                                 : "";
    return *source
               ? tc_say(r, "%.17g\n%s\n%s", s->time, samples->no_times ? "" : s->condition, source)
               : tc_say(r, "%zu", k);
}

/* Puts the sum or the mean of a level's samples in the first of them. */
static void combine(tc_reading *r, tc_table *t, const tc_levels *merged, size_t level)
{
    tc_input_sample *sample = t->samples.sample, *first = &sample[merged->first[level]];
    double *sum = TC_ARRAY(r, double, t->genes.count), *seen = TC_ARRAY(r, double, t->genes.count);
    for (const tc_input_sample *s = first; s < sample + merged->rows; s++) {
        if (merged->of[s - sample] != level)
            continue;
        first->size_factor += s == first ? 0 : s->size_factor;
        for (size_t row = 0; row < t->genes.count; row++) {
            sum[row] += isnan(s->value[row]) ? 0 : s->value[row];
            seen[row] += !isnan(s->value[row]);
        }
    }
    for (size_t row = 0; row < t->genes.count; row++)
        first->value[row] =
            seen[row] == 0 ? NAN
                           : fmin(sum[row] / (r->settings.counts ? 1 : seen[row]), TC_VALUE_LIMIT);
}

static void merge(tc_reading *r, tc_table *t)
{
    tc_input_sample *sample = t->samples.sample;
    size_t count = t->samples.count, second = 0;
    const char **key = tc_blanks(r, count), *how = r->settings.counts ? "added" : "averaged";
    if (r->settings.merge_technical &&
        (t->samples.no_times || (!sample->group[TC_SUBJECT] && !sample->replicate)))
        tc_reject(r, "--merge-technical",
                  "%s needs times, and a column subject or replicate in its sheet", t->path);
    for (size_t k = 0; k < count; k++)
        key[k] = key_of(r, &t->samples, k);
    tc_levels merged = tc_levels_of(r, key, count);
    if (merged.count == count)
        return;
    while (merged.of[second] == second)
        second++;
    if (r->settings.merge_technical)
        tc_note(r, &r->design, "technical replicates %s", how);
    else
        tc_caution(r, t->path,
                   "\"%.60s\" and \"%.60s\" are lanes, files or wells of one sample; all such were "
                   "%s, which leaves %zu samples",
                   sample[merged.of[second]].name, sample[second].name, how, merged.count);
    for (size_t level = 0; level < merged.count; level++) {
        combine(r, t, &merged, level);
        sample[level] = sample[merged.first[level]];
    }
    t->samples.count = merged.count;
}

/* `order` sorts the first genes by their values in a. */
static bool ranks_agree(const double *a, const double *b, const size_t *order, size_t genes,
                        bool *identical)
{
    /* With this many distinct values, not even the closest replicates agree in every rank. */
    static const size_t fewest_steps = 40;
    size_t steps = 0, before = TC_NONE;
    for (size_t i = 0; i < genes; i++) {
        size_t row = order[i];
        if (isnan(a[row]) || isnan(b[row]))
            continue;
        bool rises = before != TC_NONE && a[row] > a[before];
        if (rises && b[row] < b[before])
            return false;
        steps += rises && b[row] > b[before];
        *identical &= a[row] == b[row];
        before = row;
    }
    return steps >= fewest_steps;
}

void tc_technical_merge(tc_reading *r, tc_table *t)
{
    static const size_t genes_compared = 300, most_samples = 1000;
    merge(r, t);
    const tc_input_sample *end = t->samples.sample + t->samples.count;
    size_t genes = TC_MIN(t->genes.count, genes_compared);
    for (const tc_input_sample *a = t->samples.sample; a < end && t->samples.count <= most_samples;
         a++) {
        size_t *order = tc_sorted(r, genes, tc_by_number, a->value);
        for (const tc_input_sample *b = a + 1; b < end; b++) {
            /* A baseline may be copied into each condition. */
            bool copy = !t->samples.no_times && strcmp(a->condition, b->condition) != 0;
            if (tc_compare_numbers(a->time, b->time) != 0 ||
                !ranks_agree(a->value, b->value, order, genes, &copy) || copy)
                continue;
            tc_caution(r, t->path,
                       "\"%.60s\" and \"%.60s\" rank the genes exactly alike, so they may be two "
                       "measures of one sample%s",
                       a->name, b->name,
                       r->settings.columns ? "" : "; choose one kind with --columns");
            return;
        }
    }
}
