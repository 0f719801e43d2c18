#include "results/store/summary_checkpoint.h"

#include <string.h>

#include "results/store/pack.h"
#include "results/store/run_folder.h"

/* Ties the file to all that the searches and a null table depend on. The number of null tables is
 * not among that, as each has a random stream of its own. */
static bool pack_stamp(tc_pack *pack, tc_run_record *record)
{
    tc_archive *archive = &record->archive;
    tc_sample *sample = &archive->sample;
    tc_pack source = tc_pack_source(pack);
    tc_pack_word(&source, tc_version());
    tc_pack_count(&source, tc_record_data_checksum(record), UINT32_MAX);
    tc_pack_word(&source, archive->model_text);
    tc_pack_strings(&source, &archive->keep);

    for (size_t i = 0; tc_option_at(i); i++) {
        const tc_option *option = tc_option_at(i);
        const char *text = tc_options_text(archive->options, option);
        if (option->info.topics & TC_TOPICS_OF_A_RUN && strcmp(option->info.name, "null-runs") != 0)
            tc_pack_word(&source, text ? text : "");
    }

    /* The traces stand for the draws. */
    tc_pack_parameters(&source, &sample->parameters);
    for (size_t i = 0; i < sample->chains; i++)
        tc_pack_numbers(&source, sample->chain[i].trace, sample->chain[i].count * TC_TRACE_COLUMNS);
    return tc_pack_stamp(pack, &source);
}

/* Whether there are labels, and then each plus one, which makes TC_NONE 0. */
static tc_status pack_labels(tc_pack *pack, size_t **labels, size_t genes)
{
    if (!tc_pack_count(pack, *labels != NULL, 1))
        return TC_OK;
    if (!*labels)
        TC_NEW(pack->owner, *labels, genes);
    for (size_t gene = 0; gene < genes; gene++) {
        size_t label = tc_pack_count(pack, (*labels)[gene] + 1, genes) - 1;
        if (pack->reading)
            (*labels)[gene] = label;
    }
    return TC_OK;
}

tc_status tc_summary_checkpoint_write(tc_context *context, tc_run_record *record,
                                      const tc_null_evidence *null)
{
    TC_FOLDER(folder, context, record->settings.output);
    size_t *partition = record->archive.searches.partition,
           *candidate = record->archive.searches.candidate;
    tc_pack pack;
    TC_TRY(tc_pack_open_in(&folder, TC_SUMMARY_CHECKPOINT_NAME, "summary", TC_WRITE, &pack));
    pack_stamp(&pack, record);
    TC_TRY(pack_labels(&pack, &partition, record->profiles.count));
    TC_TRY(pack_labels(&pack, &candidate, record->profiles.count));

    /* For each table its number from 1, its count of clusters and their evidence; then 0. */
    for (size_t table = 0; table < null->tables; table++) {
        if (!atomic_load(&null->done[table]))
            continue;
        double *evidence = null->evidence + table * null->room;
        size_t count = 0;
        while (count < null->room && !isnan(evidence[count]))
            count++;
        tc_pack_count(&pack, table + 1, UINT32_MAX);
        tc_pack_numbers(&pack, evidence, tc_pack_count(&pack, count, null->room));
    }
    tc_pack_count(&pack, 0, UINT32_MAX);
    TC_TRY(tc_pack_close(&pack));
    return tc_folder_commit(&folder);
}

tc_status tc_summary_checkpoint_read(tc_context *context, tc_run_record *record,
                                     tc_null_evidence *null)
{
    TC_FOLDER(folder, context, record->settings.output);
    tc_pack pack;
    if (!tc_folder_holds(&folder, TC_SUMMARY_CHECKPOINT_NAME))
        return TC_OK;
    TC_TRY(tc_pack_open_in(&folder, TC_SUMMARY_CHECKPOINT_NAME, "summary", TC_READ, &pack));
    if (!pack_stamp(&pack, record))
        return tc_pack_check(&pack);

    /* The best partition must place every gene. */
    tc_searches *searches = &record->archive.searches;
    size_t genes = record->profiles.count, *partition = NULL, *candidate = NULL;
    pack.owner = searches->pool;
    TC_TRY(pack_labels(&pack, &partition, genes));
    TC_TRY(pack_labels(&pack, &candidate, genes));
    for (size_t gene = 0; gene < genes; gene++)
        tc_pack_require(&pack, partition && partition[gene] != TC_NONE);

    double *evidence;
    TC_NEW(&folder.pool, evidence, null->room);
    for (size_t number; (number = tc_pack_count(&pack, 0, UINT32_MAX)) > 0;) {
        size_t count = tc_pack_count(&pack, 0, null->room);
        tc_pack_numbers(&pack, evidence, count);
        if (number <= null->tables && !pack.damaged)
            tc_null_evidence_set(null, number - 1, evidence, count);
    }
    TC_TRY(tc_pack_close(&pack));

    /* Searches that the run has already stay as they are. */
    if (!searches->partition) {
        TC_TRY(tc_labels_rank_by_size(context, partition, genes));
        searches->partition = partition;
    }
    if (!searches->candidate)
        searches->candidate = candidate;
    return TC_OK;
}
