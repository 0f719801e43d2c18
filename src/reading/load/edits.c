#include "reading/load/edits.h"

#include <math.h>

#include "reading/data/data.h"

/* A baseline that conditions share is several samples of one column. Two columns of one name cannot
 * be told apart. */
static tc_status mark_named(tc_reading *r, const tc_table *t, const char **known, const char *name,
                            bool *dropped)
{
    const tc_input_sample *s = t->samples.sample, *found = NULL;
    for (size_t k = 0; k < t->samples.count; k++) {
        if (tc_compare_trimmed(known[k], name) != 0)
            continue;
        if (found && found->column != s[k].column)
            return TC_REJECT(
                r, "--drop: %s has several samples named \"%.80s\"; rename the one to leave out",
                t->path, name);
        found = &s[k];
        dropped[k] = true;
    }
    return found ? TC_OK
                 : TC_REJECT(r, "--drop: %s has no sample \"%.80s\"; its samples are %s", t->path,
                             name, tc_list(r, known, t->samples.count));
}

tc_status tc_table_drop_samples(tc_reading *r, tc_table *t)
{
    const char *list = r->settings.drop, **known;
    size_t count = t->samples.count, kept = 0;
    tc_strings names;
    bool *dropped;
    /* New genes for a run may come without the samples that it dropped. */
    if (!list || (r->settings.like && count <= r->settings.like->design.columns))
        return TC_OK;
    TC_NEW(r->pool, dropped, count);
    TC_NEW(r->pool, known, count);
    TC_TRY(tc_split_list(r->pool, list, &names));
    for (size_t k = 0; k < count; k++) {
        known[k] = t->samples.sample[k].name;
        if (tc_compare_trimmed(known[k], list) == 0) /* a name may have a comma of its own */
            names = (tc_strings){&list, 1, 0};
    }
    for (size_t i = 0; i < names.count; i++)
        TC_TRY(mark_named(r, t, known, names.item[i], dropped));
    for (size_t i = 0, to = 0; i < t->genes.count * count; i++)
        if (!dropped[i % count])
            t->value[to++] = t->value[i];
    for (size_t k = 0; k < count; k++)
        if (!dropped[k])
            t->samples.sample[kept++] = t->samples.sample[k];
    t->samples.count = kept;
    if (kept == 0)
        return TC_REJECT(r, "--drop: leaves no sample of %s", t->path);
    return tc_remark(r->pool, &r->design, "dropped %.400s", list);
}

tc_status tc_table_sum_transcripts(tc_reading *r, tc_table *t)
{
    size_t count = t->samples.count, rows = t->genes.count, *gene_of;
    const double *value = t->value;
    bool transcripts = t->transcripts || tc_are_transcripts(t->genes.id, rows);
    if (!r->settings.tx2gene && (!transcripts || r->settings.like))
        return TC_OK;
    if (!r->settings.tx2gene)
        return TC_WARN(r,
                       "%s: its rows are transcripts, such as \"%.60s\", and each counts as a "
                       "gene; to sum them to genes, give --tx2gene FILE",
                       t->path, t->genes.id[0]);
    TC_TRY(tc_transcripts_map(r, t->path, &t->genes, &gene_of));
    TC_NEW(r->pool, t->value, t->genes.count * count);
    for (size_t i = 0; i < t->genes.count * count; i++)
        t->value[i] = NAN;
    for (size_t i = 0; i < rows * count; i++) {
        if (value[i] < 0)
            return TC_REJECT(
                r, "--tx2gene: %s has the value %g; only counts and TPM can be summed, not logs",
                t->path, value[i]);
        double *sum = gene_of[i / count] == TC_NONE || isnan(value[i])
                          ? NULL
                          : &t->value[gene_of[i / count] * count + i % count];
        if (sum)
            *sum = fmin(isnan(*sum) ? value[i] : *sum + value[i], TC_VALUE_LIMIT);
    }
    return TC_OK;
}
