#include "jobs/run/cautions.h"

#define WARN(...) TC_TRY(tc_warn(&run->summary_pool, &run->record.summary_warnings, __VA_ARGS__))

static const double flat_r2 = 0.1;

static tc_status warn_of_flat_cluster(tc_run *run)
{
    const tc_summary *summary = &run->record.summary;
    for (size_t k = 0; k < summary->clusters; k++) {
        if (summary->cluster[k].r2 >= flat_r2)
            continue;
        WARN("cluster %zu has hardly any curve (r2 %.2f): its %zu genes are alike only in being "
             "flat; --min-r2 0.3 drops such clusters",
             k + 1, summary->cluster[k].r2, summary->cluster[k].size);
        break;
    }
    return TC_OK;
}

/* Genes are also stable once they are alone, so the scan's minimum can lie far too high. */
static tc_status warn_of_shattering(tc_run *run)
{
    const tc_run_record *record = &run->record;
    size_t genes = record->profiles.count, parts = 0;
    for (size_t gene = 0; gene < genes; gene++)
        parts = TC_MAX(parts, record->summary.gene[gene].partition);
    if (record->archive.sample.scanned && 3 * parts > genes)
        WARN("the scan chose log rho %g, which breaks the %zu genes into %zu groups and may hide "
             "true clusters: try a lower --log-rho, or the default model",
             record->facts.log_rho, genes, parts);
    return TC_OK;
}

tc_status tc_summary_caution(tc_run *run)
{
    const tc_settings *settings = &run->record.settings;
    const tc_summary *summary = &run->record.summary;
    size_t chances = settings->run.null_runs * summary->clusters;
    if (settings->selection.families > summary->families)
        WARN("--families %zu: the genes form only %zu group%s", settings->selection.families,
             summary->families, tc_plural(summary->families));
    if (chances > 0 && chances < 10)
        WARN("with --null-runs %zu, no q-value here can be below %.2g: use 20 or more",
             settings->run.null_runs, 1 / (double)chances);
    TC_TRY(warn_of_flat_cluster(run));
    return warn_of_shattering(run);
}
