/* Lists the pairs of genes with a high relevance probability. */
#include "analysis/run.h"
#include "tight/relevance.h"

tc_status tc_run_pairs(const tc_run *run, const tc_options *options, tc_pair_callback callback,
                       void *user)
{
    TC_SCRATCH(scratch, run->pool.context);
    const tc_run_record *record = &run->record;
    size_t rows = record->archive.data->genes, *gene_of;
    tc_relevance relevance;
    if (!run->sampled)
        return TC_REFUSE(scratch.context, "the run has no draws yet");
    TC_TRY(tc_relevance_build(&scratch, record->archive.sample.chain, record->archive.sample.chains,
                              &relevance));
    double min_rp =
        tc_options_get(options, "min-rp") ? tc_options_parse(options).min_rp : record->settings.eta;
    size_t least = tc_relevance_threshold(&relevance, min_rp);
    TC_NEW(&scratch, gene_of, rows); /* plus 1 */
    for (size_t gene = 0; gene < relevance.genes; gene++)
        gene_of[record->profiles.row[gene]] = gene + 1;
    for (size_t a = 0; a < rows; a++) {
        for (size_t b = a + 1; gene_of[a] && b < rows; b++) {
            if (!gene_of[b])
                continue;
            size_t count = tc_relevance_count(&relevance, gene_of[a] - 1, gene_of[b] - 1, least);
            if (count >= least && !callback(user, a, b, (double)count / (double)relevance.draws))
                return TC_FAIL(scratch.context, TC_CANCELLED, "cancelled");
        }
    }
    return TC_OK;
}
