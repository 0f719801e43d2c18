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
    size_t count, capacity;
    const size_t *row_of; /* by gene */
    size_t row;           /* of the gene whose partners these are */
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

static tc_status add_partner(partner_list *list, partner found)
{
    TC_GROW(&list->pool, list->partner, list->capacity, list->count + 1);
    list->partner[list->count++] = found;
    return TC_OK;
}

static bool add_if_later(void *user, size_t gene, size_t together)
{
    partner_list *list = user;
    size_t row = list->row_of[gene];
    return row < list->row || add_partner(list, (partner){row, together}) == TC_OK;
}

static tc_status find_later_partners(void *job, size_t index)
{
    pairing *p = job;
    partner_list *list = &p->list[index];
    size_t gene = p->gene_of[list->row] - 1;
    if (gene != TC_NONE && !tc_partners_visit(&p->partners, gene, add_if_later, list))
        return TC_ERROR_MEMORY;
    if (list->count > 0)
        qsort(list->partner, list->count, sizeof *list->partner, by_row);
    return TC_OK;
}

static tc_status list_batch(tc_context *context, pairing *p, size_t rows, size_t threads,
                            tc_pair_callback callback, void *user)
{
    double draws = (double)p->partners.relevance->draws;
    for (size_t i = 0; i < rows; i++)
        p->list[i] = (partner_list){
            .pool.context = context, .row_of = p->profiles->row, .row = p->first + i};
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
