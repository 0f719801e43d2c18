#include "results/store/run_folder.h"

#include "base/parallel.h"
#include "results/store/chain_file.h"
#include "results/store/gene_set_files.h"
#include "results/store/manifest.h"
#include "results/store/repeats_file.h"
#include "results/store/setup_file.h"
#include "results/store/tables.h"
#include "results/store/trace_file.h"

static const char *const result_names[] = {"run.json",
                                           "genes.tsv",
                                           "clusters.tsv",
                                           "curves.tsv",
                                           "partition.tsv",
                                           "scan.tsv",
                                           "report.html",
                                           "modules.tsv",
                                           "differences.tsv",
                                           "module_profiles.tsv",
                                           "clusters.gmt",
                                           "modules.gmt",
                                           "families.tsv",
                                           "families.gmt",
                                           "family_curves.tsv",
                                           "family_differences.tsv",
                                           "family_profiles.tsv",
                                           TC_ENRICHMENT_NAME};

typedef struct {
    char draws[48], trace[48];
} chain_names;

static chain_names names_of(size_t chain)
{
    chain_names names;
    snprintf(names.draws, sizeof names.draws, "draws/chain-%zu.gz", chain + 1);
    snprintf(names.trace, sizeof names.trace, "trace/chain-%zu.csv", chain + 1);
    return names;
}

tc_status tc_run_folder_check(tc_context *context, const tc_settings *settings, const tc_data *data)
{
    TC_FOLDER(folder, context, settings->output);
    bool ours = tc_folder_holds(&folder, TC_SETUP_NAME);

    /* Look at each file that the results would replace. The first is run.json. */
    for (size_t i = 0; i < TC_COUNT(result_names); i++) {
        TC_TRY(tc_folder_may_replace(&folder, result_names[i], data->source, true));
        if (!tc_folder_holds(&folder, result_names[i]))
            continue;

        /* A resumed run may replace its own results, and any other needs --force. */
        if (settings->run.resume && !settings->run.only_chains && ours)
            continue;
        if (!settings->force && i == 0)
            return TC_REFUSE(context,
                             "%s: holds a finished run; choose another folder, replace it with "
                             "--force, or extend it with --resume",
                             folder.path);
        if (!settings->force && !ours)
            return TC_REFUSE(
                context, "%s/%s: is in the way; choose another folder, or replace it with --force",
                folder.path, result_names[i]);
    }
    return TC_OK;
}

typedef struct {
    tc_context *context;
    tc_run_record *record;
    const char **path; /* by chain, and then the setup's */
} packing;

/* The setup is the largest file, so the tasks start from the end. */
static tc_status write_packed(void *job, size_t task)
{
    const packing *p = job;
    size_t index = p->record->archive.sample.chains - task;
    if (!p->path[index])
        return TC_OK;
    if (index == p->record->archive.sample.chains)
        return tc_setup_file_write(p->context, &p->record->archive, p->path[index]);
    return tc_chain_file(p->context, p->path[index], TC_WRITE, p->record, index);
}

/* `wanted` marks the chains to write, and NULL means all. */
static tc_status write_draws(tc_folder *folder, tc_run_record *record, bool with_setup,
                             bool with_chains, const bool *wanted)
{
    size_t chains = record->archive.sample.chains;
    packing p = {.context = folder->pool.context, .record = record};
    TC_NEW(&folder->pool, p.path, chains + 1);
    if (with_setup)
        TC_TRY(tc_folder_stage(folder, TC_SETUP_NAME, &p.path[chains]));
    for (size_t chain = 0; with_chains && chain < chains; chain++) {
        chain_names names = names_of(chain);
        if (wanted && !wanted[chain])
            continue;
        TC_TRY(tc_trace_write(folder, names.trace, record, chain, TC_TRACE_CSV));
        TC_TRY(tc_folder_stage(folder, names.draws, &p.path[chain]));
    }
    return tc_parallel_run(record->settings.threads, chains + 1, write_packed, &p);
}

static tc_status remove_each(tc_folder *folder, const char *const *patterns, size_t count)
{
    for (size_t i = 0; i < count; i++)
        TC_TRY(tc_folder_remove_all(folder, patterns[i]));
    return TC_OK;
}

/* Leaves nothing of an earlier run that could pass for this one's. */
static tc_status remove_earlier(tc_folder *folder)
{
    static const char *const chains[] = {TC_WARMUP_NAME,      TC_GENE_SETS_NAME,
                                         TC_REPEATS_NAME,     "draws/chain-*.gz",
                                         "trace/chain-*.csv", "trace/chain-*.log"};
    TC_TRY(remove_each(folder, result_names, TC_COUNT(result_names)));
    return remove_each(folder, chains, TC_COUNT(chains));
}

tc_status tc_run_folder_write(tc_context *context, tc_run_record *record, bool with_chains)
{
    /* The second to fourth are what a killed process leaves. */
    static const char *const spent[] = {"draws/checkpoint*.gz", "*.[0-9]*.partial",
                                        "draws/*.[0-9]*.partial", "trace/*.[0-9]*.partial"};
    TC_FOLDER(folder, context, record->settings.output);

    /* Stage every file, with run.json last. */
    TC_TRY(write_draws(&folder, record, true, with_chains, NULL));
    TC_TRY(tc_repeats_file_write(&folder, TC_REPEATS_NAME, record));
    if (record->archive.sample.scanned)
        TC_TRY(
            tc_folder_write(&folder, "scan.tsv", tc_scan_table_write, record->archive.sample.scan));
    if (record->sets.count > 0)
        TC_TRY(tc_stored_sets_write(&folder, record));
    if (record->summarized)
        TC_TRY(tc_tables_put((tc_destination){.folder = &folder}, record));
    for (tc_level level = 0; record->summarized && level <= TC_LEVEL_FAMILY; level++)
        TC_TRY(tc_groups_gmt_write(&folder, record, level));
    TC_TRY(tc_folder_write(&folder, "run.json", tc_run_manifest_write, record));

    /* Only now is anything in the folder touched. */
    if (with_chains)
        TC_TRY(remove_earlier(&folder));
    TC_TRY(tc_folder_commit(&folder));

    if (record->summarized) {
        TC_TRY(tc_folder_remove_all(&folder, TC_SUMMARY_CHECKPOINT_NAME));
        TC_TRY(tc_folder_remove_all(&folder, TC_REPEATS_CHECKPOINT_NAME));
    }
    return remove_each(&folder, spent, with_chains ? TC_COUNT(spent) : 0);
}

tc_status tc_run_folder_write_fit(tc_context *context, tc_run_record *record)
{
    TC_FOLDER(folder, context, record->settings.output);
    TC_TRY(write_draws(&folder, record, true, false, NULL));
    /* Jobs that began together each make the same fit, and must spare one another's chains. */
    if (record->settings.force) {
        TC_TRY(remove_earlier(&folder));
        TC_TRY(tc_folder_remove_all(&folder, "draws/checkpoint-*.gz"));
    }
    TC_TRY(tc_folder_remove_all(&folder, TC_CHECKPOINT_NAME));
    return tc_folder_commit(&folder);
}

tc_status tc_run_folder_write_chains(tc_context *context, tc_run_record *record, const bool *wanted)
{
    TC_FOLDER(folder, context, record->settings.output);
    TC_TRY(write_draws(&folder, record, false, true, wanted));
    return tc_folder_commit(&folder);
}

tc_status tc_run_folder_read_setup(tc_pool *pool, const char *path, tc_archive *archive,
                                   tc_data **data)
{
    TC_FOLDER(folder, pool->context, path);
    const char *file;
    bool found = tc_folder_holds(&folder, TC_SETUP_NAME);

    /* Without a setup, say what the folder holds instead. */
    if (!found && tc_folder_holds(&folder, TC_CHECKPOINT_NAME))
        return TC_REFUSE(pool->context,
                         "%s: the run is not finished; repeat its command with --resume", path);
    if (!found && tc_folder_holds(&folder, "centres.tsv"))
        return TC_REFUSE(pool->context,
                         "%s: was made by cluster, which stores no draws; for other figures, "
                         "repeat that command with --force",
                         path);
    if (!found)
        return TC_REFUSE(pool->context, "%s: is not a run's folder, as it has no %s", path,
                         TC_SETUP_NAME);

    TC_TRY(tc_folder_path(&folder, TC_SETUP_NAME, &file));
    return tc_setup_file_read(pool, file, archive, data);
}

tc_status tc_run_folder_read_chains(tc_pool *pool, const char *path, tc_run_record *record)
{
    TC_FOLDER(folder, pool->context, path);
    tc_sample *sample = &record->archive.sample;
    size_t sweeps = record->settings.mcmc.sweeps;
    TC_TRY(tc_sample_reserve(pool, &record->profiles, &record->settings.mcmc, sample));
    sample->warmup.windows = TC_WARMUP_WINDOWS;

    for (size_t chain = 0; chain < sample->chains; chain++) {
        const char *file;
        chain_names names = names_of(chain);
        TC_TRY(tc_folder_path(&folder, names.draws, &file));
        if (!tc_folder_holds(&folder, names.draws) && tc_folder_holds(&folder, TC_WARMUP_NAME))
            return TC_REFUSE(pool->context, "%s: is missing; make it with sample --only-chains %zu",
                             file, chain + 1);

        TC_TRY(tc_chain_file(pool->context, file, TC_READ, record, chain));
        if (sample->snapshot[chain].sweeps != record->settings.mcmc.warmup + sweeps)
            return TC_REFUSE(pool->context,
                             "%s: is not chain %zu of this run, which has %zu sweeps", file,
                             chain + 1, sweeps);
    }
    return TC_OK;
}
