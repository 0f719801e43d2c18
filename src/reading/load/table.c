#include "reading/load/table.h"

#include <math.h>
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
