#include "results/store/summary_checkpoint.h"

#include <string.h>
#include <zlib.h>

#include "results/store/folder.h"
#include "results/store/parameter_pack.h"
#include "results/store/run_folder.h"

/* A checksum of all that the searches and a null table depend on. The number of null tables is not
 * among that, as each has a random stream of its own. */
static tc_status fingerprint(tc_pool *pool, const tc_run_record *record, uint64_t *print)
{
    const tc_archive *archive = &record->archive;
    const tc_sample *sample = &archive->sample;
    tc_packer packer = {.pool = pool};
    tc_pack_text(&packer, tc_version());
    tc_pack_count(&packer, tc_record_data_checksum(record));
    tc_pack_text(&packer, archive->model_text);
    tc_pack_strings(&packer, &archive->keep);

    for (size_t i = 0; tc_option_at(i); i++) {
        const tc_option_info *option = &tc_option_at(i)->info;
        const char *given = tc_options_get(archive->options, option->name);
        if (option->topics & TC_TOPICS_OF_A_RUN && strcmp(option->name, "null-runs") != 0)
            tc_pack_text(&packer, given ? given : option->fallback ? option->fallback : "");
    }

    /* The traces stand for the draws. */
    tc_pack_parameters(&packer, &sample->parameters);
    for (size_t i = 0; i < sample->chains; i++)
        tc_pack_numbers(&packer, sample->chain[i].trace, sample->chain[i].count * TC_TRACE_COLUMNS);

    TC_TRY(packer.status);
    *print = crc32_z(0, packer.byte, packer.size);
    return TC_OK;
}

/* Whether there are labels, and then each plus one, which makes TC_NONE 0. */
static void pack_labels(tc_packer *packer, const size_t *labels, size_t genes)
{
    tc_pack_count(packer, labels != NULL);
    for (size_t gene = 0; labels && gene < genes; gene++)
        tc_pack_count(packer, labels[gene] + 1);
}

static tc_status unpack_labels(tc_unpacker *unpacker, tc_pool *pool, size_t genes, size_t **labels)
{
    *labels = NULL;
    if (tc_unpack_count(unpacker, 1))
        TC_NEW(pool, *labels, genes);
    for (size_t gene = 0; *labels && gene < genes; gene++)
        (*labels)[gene] = tc_unpack_count(unpacker, genes) - 1;
    return TC_OK;
}

/* For each table its number from 1, its count of clusters and their evidence; then 0. */
static void pack_tables(tc_packer *packer, const tc_null_evidence *null)
{
    for (size_t table = 0; table < null->tables; table++) {
        if (!atomic_load(&null->done[table]))
            continue;
        const double *evidence = null->evidence + table * null->room;
        size_t count = 0;
        while (count < null->room && !isnan(evidence[count]))
            count++;

        tc_pack_count(packer, table + 1);
        tc_pack_count(packer, count);
        tc_pack_numbers(packer, evidence, count);
    }
    tc_pack_count(packer, 0);
}

static tc_status unpack_tables(tc_unpacker *unpacker, tc_null_evidence *null)
{
    double *evidence;
    TC_NEW(unpacker->pool, evidence, null->room);
    for (size_t number; (number = tc_unpack_count(unpacker, UINT32_MAX)) > 0;) {
        size_t count = tc_unpack_count(unpacker, null->room);
        tc_unpack_numbers(unpacker, evidence, count);
        if (number <= null->tables && !unpacker->damaged)
            tc_null_evidence_set(null, number - 1, evidence, count);
    }
    return TC_OK;
}

tc_status tc_summary_checkpoint_write(tc_context *context, const tc_run_record *record,
                                      const tc_null_evidence *null)
{
    TC_FOLDER(folder, context, record->settings.output);
    const tc_searches *searches = &record->archive.searches;
    tc_packer packer = tc_packer_open(&folder.pool, "summary");
    uint64_t print;
    TC_TRY(fingerprint(&folder.pool, record, &print));
    tc_pack_count(&packer, print);
    pack_labels(&packer, searches->partition, record->profiles.count);
    pack_labels(&packer, searches->candidate, record->profiles.count);
    pack_tables(&packer, null);

    const char *path;
    TC_TRY(tc_folder_stage(&folder, TC_SUMMARY_CHECKPOINT_NAME, &path));
    TC_TRY(tc_packer_write(&packer, path));
    return tc_folder_commit(&folder);
}

tc_status tc_summary_checkpoint_read(tc_context *context, tc_run_record *record,
                                     tc_null_evidence *null)
{
    TC_FOLDER(folder, context, record->settings.output);
    const char *path;
    bool found;
    TC_TRY(tc_folder_has(&folder, TC_SUMMARY_CHECKPOINT_NAME, &found));
    if (!found)
        return TC_OK;

    /* Is it of this summary? */
    tc_unpacker unpacker;
    uint64_t print;
    TC_TRY(tc_folder_path(&folder, TC_SUMMARY_CHECKPOINT_NAME, &path));
    TC_TRY(tc_unpacker_open(&folder.pool, path, "summary", &unpacker));
    TC_TRY(fingerprint(&folder.pool, record, &print));
    if (tc_unpack_count(&unpacker, UINT32_MAX) != print)
        return tc_unpacker_check(&unpacker, false);

    /* The best partition must place every gene. */
    tc_searches *searches = &record->archive.searches;
    size_t genes = record->profiles.count, *partition, *candidate;
    TC_TRY(unpack_labels(&unpacker, searches->pool, genes, &partition));
    TC_TRY(unpack_labels(&unpacker, searches->pool, genes, &candidate));
    unpacker.damaged |= !partition;
    for (size_t gene = 0; partition && gene < genes; gene++)
        unpacker.damaged |= partition[gene] == TC_NONE;
    TC_TRY(unpack_tables(&unpacker, null));
    TC_TRY(tc_unpacker_check(&unpacker, true));

    /* Searches that the run has already stay as they are. */
    if (!searches->partition) {
        TC_TRY(tc_labels_rank_by_size(context, partition, genes));
        searches->partition = partition;
    }
    if (!searches->candidate)
        searches->candidate = candidate;
    return TC_OK;
}
