#include "store/run_folder.h"

#include <sys/stat.h>

#include "base/parallel.h"
#include "store/chain_file.h"
#include "store/manifest.h"
#include "store/setup_file.h"
#include "store/tables.h"

static const char setup_name[] = "draws/setup.gz";
static const char *const result_names[] = {"run.json",   "genes.tsv",     "clusters.tsv",
                                           "curves.tsv", "partition.tsv", "scan.tsv"};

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
    struct stat input, there;
    bool ours, from_file = stat(data->source, &input) == 0;
    TC_TRY(tc_folder_check(&folder));
    TC_TRY(tc_folder_has(&folder, setup_name, &ours));
    for (size_t i = 0; i < TC_COUNT(result_names); i++) {
        const char *path;
        TC_TRY(tc_folder_path(&folder, result_names[i], &path));
        if (stat(path, &there) != 0)
            continue;
        if (from_file && input.st_dev == there.st_dev && input.st_ino == there.st_ino)
            return TC_REFUSE(
                context, "%s: the results would replace the input; choose another folder", path);
        if (!settings->force && i == 0)
            return TC_REFUSE(
                context,
                "%s: holds a finished run; choose another folder, or replace it with --force",
                folder.path);
        if (!settings->force && !ours)
            return TC_REFUSE(context,
                             "%s: is in the way; choose another folder, or replace it with --force",
                             path);
    }
    return TC_OK;
}

typedef struct {
    tc_context *context;
    const tc_run_record *record;
    const char **path; /* by chain, and then the setup's */
} packing;

static tc_status write_packed(void *job, size_t index)
{
    const packing *p = job;
    if (index == p->record->archive.sample.chains)
        return tc_setup_file_write(p->context, &p->record->archive, p->path[index]);
    return p->path[index] ? tc_chain_file_write(p->context, p->record, index, p->path[index])
                          : TC_OK;
}

static tc_status write_draws(tc_folder *folder, const tc_run_record *record, bool with_chains)
{
    size_t chains = record->archive.sample.chains;
    packing p = {.context = folder->pool.context, .record = record};
    TC_NEW(&folder->pool, p.path, chains + 1);
    TC_TRY(tc_folder_stage(folder, setup_name, &p.path[chains]));
    for (size_t chain = 0; with_chains && chain < chains; chain++) {
        chain_names names = names_of(chain);
        TC_TRY(tc_folder_stage(folder, names.draws, &p.path[chain]));
        TC_TRY(tc_tables_write_trace(folder, names.trace, record, chain));
    }
    return tc_parallel_run(record->settings.threads, chains + 1, write_packed, &p);
}

/* Leaves nothing of an earlier run that could pass for this one's. */
static tc_status remove_earlier(tc_folder *folder, size_t chains)
{
    bool draws = true, trace = true;
    for (size_t i = 0; i < TC_COUNT(result_names); i++)
        TC_TRY(tc_folder_remove(folder, result_names[i], &(bool){false}));
    for (size_t chain = chains; draws || trace; chain++) {
        chain_names names = names_of(chain);
        TC_TRY(tc_folder_remove(folder, names.draws, &draws));
        TC_TRY(tc_folder_remove(folder, names.trace, &trace));
    }
    return TC_OK;
}

tc_status tc_run_folder_write(tc_context *context, const tc_run_record *record, bool with_chains)
{
    TC_FOLDER(folder, context, record->settings.output);
    TC_TRY(write_draws(&folder, record, with_chains));
    if (record->archive.sample.scanned)
        TC_TRY(tc_tables_write_scan(&folder, record));
    if (record->summarized)
        TC_TRY(tc_tables_write_summary(&folder, record));
    TC_TRY(tc_manifest_write(&folder, record));
    if (with_chains)
        TC_TRY(remove_earlier(&folder, record->archive.sample.chains));
    return tc_folder_commit(&folder);
}

tc_status tc_run_folder_read_setup(tc_pool *pool, const char *path, tc_archive *archive,
                                   tc_data **data)
{
    TC_FOLDER(folder, pool->context, path);
    const char *file;
    bool found;
    TC_TRY(tc_folder_has(&folder, setup_name, &found));
    if (!found)
        return TC_REFUSE(pool->context, "%s: is not a run's folder, as it has no %s", path,
                         setup_name);
    TC_TRY(tc_folder_path(&folder, setup_name, &file));
    return tc_setup_file_read(pool, file, archive, data);
}

tc_status tc_run_folder_read_chains(tc_pool *pool, const char *path, tc_run_record *record)
{
    TC_FOLDER(folder, pool->context, path);
    tc_sample *sample = &record->archive.sample;
    sample->chains = record->settings.chains;
    TC_NEW(pool, sample->chain, sample->chains);
    for (size_t chain = 0; chain < sample->chains; chain++) {
        const char *file;
        chain_names names = names_of(chain);
        TC_TRY(tc_folder_path(&folder, names.draws, &file));
        TC_TRY(tc_chain_file_read(pool, record, chain, file, &sample->chain[chain]));
    }
    return TC_OK;
}
