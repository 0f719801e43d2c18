#include "reading/preparation/preselect.h"

#include <math.h>
#include <string.h>

#include "base/sort.h"
#include "reading/data/profiles.h"
#include "reading/preparation/change.h"

typedef struct {
    const tc_data *data;
    const tc_change *change;
    const double *sorted; /* the values, with replicates in order */
} ranking;

/* Gaps give genes different degrees of freedom, so p goes before F. Ties go by id and by value,
 * never by the place in the file. */
static int by_evidence(const void *data, size_t a, size_t b)
{
    const ranking *r = data;
    size_t columns = r->data->design.columns;
    int order = tc_compare_numbers(r->change[a].p, r->change[b].p);
    order = order ? order : tc_compare_numbers(-r->change[a].f, -r->change[b].f);
    order = order ? order : strcmp(r->data->id[a], r->data->id[b]);
    for (size_t k = 0; order == 0 && k < columns; k++)
        order = tc_by_number(r->sorted, a * columns + k, b * columns + k);
    return order;
}

/* How many of the ranked genes the procedure of Benjamini and Hochberg accepts. */
static size_t discoveries(const tc_change *change, const size_t *order, size_t tested, double rate)
{
    size_t accepted = tested;
    while (accepted > 0 && change[order[accepted - 1]].p * (double)tested > rate * (double)accepted)
        accepted--;
    return accepted;
}

static tc_status rank_genes(tc_pool *pool, tc_data *data, const tc_input_settings *s,
                            tc_changes *changes, size_t **order)
{
    size_t columns = data->design.columns;
    double *sorted;
    TC_NEW(pool, sorted, data->genes * columns);
    for (size_t row = 0; row < data->genes; row++) {
        tc_replicates_sort(&data->design, tc_data_row(data, row), sorted + row * columns);
        data->dropped[row] = tc_row_status(data, row);
    }
    TC_TRY(tc_change_test(pool, data, s->test, s->variances, changes));
    return tc_sort_indices(pool, data->genes, by_evidence, &(ranking){data, changes->gene, sorted},
                           order);
}

static tc_status name_test(tc_pool *pool, const tc_data *data, tc_test test, tc_changes changes,
                           const char **name)
{
    bool subjects = data->design.grouping[TC_SUBJECT].levels > 0;
    bool batches = data->design.grouping[TC_BATCH].levels > 0;
    if (!changes.by_anova && data->no_times)
        return tc_text_copy(pool, "variance", name);
    return tc_text_format(pool, name, "the %s%s%s%s", changes.moderated ? "moderated " : "",
                          changes.by_anova ? "ANOVA F" : "F of a smooth fit",
                          test == TC_TEST_DIFFERENCE ? " for condition by time" : "",
                          subjects && batches ? ", within subjects and batches"
                          : subjects          ? ", within subjects"
                          : batches           ? ", within batches"
                                              : "");
}

tc_status tc_genes_preselect(tc_reading *r, tc_data *data, tc_strings *note)
{
    const tc_input_settings *s = &r->settings;
    const char *test;
    size_t *order, tested = 0, kept = 0;
    tc_changes changes;
    TC_TRY(rank_genes(r->pool, data, s, &changes, &order));
    if (!changes.by_anova && data->no_times && s->max_fdr > 0)
        return TC_REFUSE(r->pool->context, "--max-fdr needs times or replicates: %s",
                         data->no_times);
    TC_TRY(name_test(r->pool, data, s->test, changes, &test));

    const tc_change *change = changes.gene;
    for (size_t row = 0; row < data->genes; row++)
        tested += isnan(change[row].f) ? 0 : 1;
    size_t significant =
        s->max_fdr > 0 ? discoveries(change, order, tested, s->max_fdr) : data->genes;
    for (size_t i = 0; i < data->genes; i++) {
        tc_gene_status *status = &data->dropped[order[i]];
        if (*status != TC_NOT_DROPPED)
            continue;
        if (i >= significant)
            *status = TC_GENE_NOT_SIGNIFICANT;
        else if (s->top > 0 && kept == s->top)
            *status = TC_GENE_NOT_TOP;
        else
            kept++;
    }
    if (s->max_fdr > 0)
        TC_TRY(tc_remark(r->pool, note, "%zu of %zu genes %s at an FDR of %g by %s", significant,
                         tested, s->test == TC_TEST_TIME ? "change" : "differ", s->max_fdr, test));
    if (s->top == 0 || (s->max_fdr > 0 && kept == significant))
        return TC_OK;
    if (tested == 0)
        return TC_REFUSE(r->pool->context, "--top: no gene of %s has the values to test for change",
                         data->source);
    return tc_remark(r->pool, note, "kept the top %zu of %zu by %s", kept, TC_MAX(tested, kept),
                     test);
}
