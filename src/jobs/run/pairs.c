/* Lists the pairs of genes with a high relevance probability. */
#include <stdlib.h>

#include "base/c_locale.h"
#include "base/parallel.h"
#include "inference/tight/partners.h"
#include "jobs/run/run.h"
#include "options/options.h"

/* Rows are searched on all threads, this many at a time, and reported in order. */
enum {
    BATCH = 128
};

typedef struct {
    size_t row, count;
} partner;

typedef struct {
    tc_pool pool;
    partner *partner;
    size_t count;
} partner_list;

typedef struct {
    const tc_profiles *profiles;
    tc_partners partners;
    size_t *gene_of; /* by row, plus 1 */
    size_t first;    /* the batch's first row */
    partner_list list[BATCH];
} pairing;

static int by_row(const void *a, const void *b)
{
    size_t x = ((const partner *)a)->row, y = ((const partner *)b)->row;
    return (x > y) - (x < y);
}

static tc_status find_later_partners(void *job, size_t index)
{
    pairing *p = job;
    partner_list *list = &p->list[index];
    size_t row = p->first + index, gene = p->gene_of[row] - 1;
    TC_SCRATCH(scratch, list->pool.context);
    tc_partner_search search;
    if (gene == TC_NONE)
        return TC_OK;
    TC_TRY(tc_partner_search_create(&scratch, p->partners.relevance, &search));
    size_t count = tc_partners_find(&p->partners, gene, &search);
    TC_NEW(&list->pool, list->partner, count);
    for (size_t i = 0; i < count; i++) {
        size_t other = search.gene[i];
        if (p->profiles->row[other] < row)
            continue;
        size_t together = tc_relevance_count(p->partners.relevance, gene, other, p->partners.least);
        if (together >= p->partners.least)
            list->partner[list->count++] = (partner){p->profiles->row[other], together};
    }
    qsort(list->partner, list->count, sizeof *list->partner, by_row);
    return TC_OK;
}

static tc_status list_batch(tc_context *context, pairing *p, size_t rows, size_t threads,
                            tc_pair_callback callback, void *user)
{
    double draws = (double)p->partners.relevance->draws;
    for (size_t i = 0; i < rows; i++)
        p->list[i] = (partner_list){.pool.context = context};
    tc_status status = tc_parallel_run(threads, rows, find_later_partners, p);
    for (size_t i = 0; i < rows; i++) {
        const partner *found = p->list[i].partner;
        for (size_t k = 0; k < p->list[i].count && status == TC_OK; k++) {
            bool more;
            TC_CALL_HOST(
                more = callback(user, p->first + i, found[k].row, (double)found[k].count / draws));
            if (!more)
                status = TC_FAIL(context, TC_CANCELLED, "cancelled");
        }
        tc_pool_clear(&p->list[i].pool);
    }
    return status;
}

tc_status tc_run_pairs(const tc_run *run, const tc_options *options, tc_pair_callback callback,
                       void *user)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(run);
    TC_NEED(run->pool.context, callback);

    TC_SCRATCH(scratch, run->pool.context);
    const tc_run_record *record = &run->record;
    tc_settings given = tc_options_parse(options);
    size_t rows = record->archive.data->genes;
    tc_relevance relevance;
    pairing p = {.profiles = &record->profiles};
    if (!run->sampled)
        return TC_REFUSE(scratch.context, "the run has no draws yet");
    TC_TRY(tc_relevance_build(&scratch, record->archive.sample.chain, record->archive.sample.chains,
                              given.threads, &relevance));
    double min_rp =
        tc_options_get(options, "min-rp") ? given.run.min_rp : record->settings.selection.eta;
    TC_TRY(tc_partners_index(&scratch, &relevance, min_rp, given.threads, &p.partners));
    TC_NEW(&scratch, p.gene_of, rows);
    for (size_t gene = 0; gene < relevance.genes; gene++)
        p.gene_of[record->profiles.row[gene]] = gene + 1;
    for (; p.first < rows; p.first += BATCH)
        TC_TRY(list_batch(scratch.context, &p, TC_MIN(BATCH, rows - p.first), given.threads,
                          callback, user));
    return TC_OK;
}
