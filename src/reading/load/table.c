#include "reading/load/table.h"

#include <math.h>
#include <string.h>
#include <zlib.h>

#include "reading/data/data.h"
#include "reading/formats/bounds.h"
#include "reading/genes/gene_names.h"

/* Gives the samples `count` values each, and adds the value in old row i to row[i], unless that is
 * TC_NONE. A row that gets no value is missing. */
static void move_values(tc_reading *r, tc_samples samples, size_t rows, const size_t *row,
                        size_t count)
{
    for (tc_input_sample *s = samples.sample; s < samples.sample + samples.count; s++) {
        double *sum = TC_ARRAY(r, double, count);
        for (size_t i = 0; i < count; i++)
            sum[i] = NAN;
        for (size_t i = 0; i < rows; i++)
            if (row[i] != TC_NONE && !isnan(s->value[i]))
                sum[row[i]] = fmin(isnan(sum[row[i]]) ? s->value[i] : sum[row[i]] + s->value[i],
                                   TC_VALUE_LIMIT);
        s->value = sum;
    }
}

void tc_table_merge(tc_reading *r, tc_table *t, tc_table more)
{
    tc_genes all = {0};
    size_t *own_row = tc_genes_unite(r, &all, t->genes), *row = tc_genes_unite(r, &all, more.genes);
    size_t shared = t->genes.count + more.genes.count - all.count;
    if (shared == 0)
        tc_reject(r, more.path, "has no id in common with %s", t->path);
    if (all.count * (t->samples.count + more.samples.count) > TC_FIELD_LIMIT)
        tc_reject(r, more.path, "brings the values past the limit of %d", TC_FIELD_LIMIT);
    if (shared < all.count)
        tc_caution(r, more.path,
                   "shares %zu of %zu genes with the files before it; the rest have missing values",
                   shared, all.count);
    if (t->genes.count < all.count)
        move_values(r, t->samples, t->genes.count, own_row, all.count);
    move_values(r, more.samples, more.genes.count, row, all.count);
    t->genes = all;
    t->anonymous_replicates |= more.anonymous_replicates;
    t->checksum = (uint32_t)crc32_combine(t->checksum, more.checksum, sizeof more.checksum);
    tc_samples_append(r, &t->listed, more.listed);
    tc_samples_append(r, &t->samples, more.samples);
}

/* A baseline that conditions share is several samples of one column. Two columns of one name cannot
 * be told apart. */
static void mark_named(tc_reading *r, const tc_table *t, const char **known, const char *name,
                       bool *dropped)
{
    const tc_input_sample *s = t->samples.sample, *found = NULL;
    for (size_t k = 0; k < t->samples.count; k++) {
        if (tc_compare_trimmed(known[k], name) != 0)
            continue;
        if (found && found->column != s[k].column)
            tc_reject(r, "--drop",
                      "%s has several samples named \"%.80s\"; rename the one to leave out",
                      t->path, name);
        found = &s[k];
        dropped[k] = true;
    }
    if (!found)
        tc_reject(r, "--drop", "%s has no sample \"%.80s\"; its samples are %s", t->path, name,
                  tc_list(r, known, t->samples.count));
}

void tc_table_drop_samples(tc_reading *r, tc_table *t)
{
    size_t count = t->samples.count;
    const char *list = r->settings.drop, **known = tc_blanks(r, count);
    /* New genes for a run may come without the samples that it dropped. */
    if (!list || (r->settings.like && count <= r->settings.like->design.columns))
        return;
    bool *dropped = TC_ARRAY(r, bool, count);
    tc_strings names = tc_split_list(r, list, ',');
    for (size_t k = 0; k < count; k++) {
        known[k] = t->samples.sample[k].name;
        if (tc_compare_trimmed(known[k], list) == 0) /* a name may have a comma of its own */
            names = (tc_strings){&list, 1, 0};
    }
    for (size_t i = 0; i < names.count; i++)
        mark_named(r, t, known, names.item[i], dropped);
    t->samples.count = 0;
    for (size_t k = 0; k < count; k++)
        if (!dropped[k])
            t->samples.sample[t->samples.count++] = t->samples.sample[k];
    if (t->samples.count == 0)
        tc_reject(r, "--drop", "leaves no sample of %s", t->path);
    tc_note(r, &r->design, "dropped %.400s", list);
}

void tc_table_sum_transcripts(tc_reading *r, tc_table *t)
{
    size_t rows = t->genes.count;
    if (!r->settings.tx2gene) {
        if (!r->settings.like && (t->transcripts || tc_are_transcripts(t->genes.text[TC_ID], rows)))
            tc_caution(r, t->path,
                       "its rows are transcripts, such as \"%.60s\", and each counts as a gene; to "
                       "sum them to genes, give --tx2gene FILE",
                       *t->genes.text[TC_ID]);
        return;
    }
    size_t *row = tc_transcripts_map(r, t->path, &t->genes);
    for (const tc_input_sample *s = t->samples.sample; s < t->samples.sample + t->samples.count;
         s++)
        for (size_t i = 0; i < rows; i++)
            if (s->value[i] < 0)
                tc_reject(r, "--tx2gene",
                          "%s has the value %g; only counts and TPM can be summed, not logs",
                          t->path, s->value[i]);
    move_values(r, t->samples, rows, row, t->genes.count);
}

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

static void merge_samples(tc_reading *r, tc_table *t)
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

void tc_table_merge_technical(tc_reading *r, tc_table *t)
{
    static const size_t genes_compared = 300, most_samples = 1000;
    merge_samples(r, t);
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
