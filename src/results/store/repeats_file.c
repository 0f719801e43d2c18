#include "results/store/repeats_file.h"

#include "results/store/chain_file.h"

static const char kind[] = "repeats";

/* Ties the file to its table, its fit and its seed. */
static bool pack_stamp(tc_pack *pack, tc_run_record *record)
{
    tc_pack source = tc_pack_source(pack);
    tc_pack_count(&source, tc_record_data_checksum(record), UINT32_MAX);
    tc_pack_count(&source, record->settings.seed, SIZE_MAX);
    tc_pack_parameters(&source, &record->archive.sample.parameters);
    return tc_pack_stamp(pack, &source);
}

/* After the stamp, each repeat has its number from 1 and its partitions. Then comes 0. */
tc_status tc_repeats_file_write(tc_folder *folder, const char *name, tc_run_record *record)
{
    tc_pack pack;
    size_t first = 0;
    while (first < record->repeats && !record->repeat[first].sampled)
        first++;
    if (first == record->repeats)
        return TC_OK;

    TC_TRY(tc_pack_open_in(folder, name, kind, TC_WRITE, &pack));
    pack_stamp(&pack, record);
    for (size_t i = first; i < record->repeats; i++) {
        if (record->repeat[i].sampled) {
            tc_pack_count(&pack, i + 1, UINT32_MAX);
            TC_TRY(tc_pack_partitions(&pack, &record->repeat[i].draws, TC_REPEAT_DRAWS));
        }
    }
    tc_pack_count(&pack, 0, UINT32_MAX);
    return tc_pack_close(&pack);
}

tc_status tc_repeats_file_read(tc_context *context, const char *name, tc_run_record *record)
{
    TC_FOLDER(folder, context, record->settings.output);
    tc_pack pack;
    tc_draws unwanted;
    if (!tc_folder_holds(&folder, name))
        return TC_OK;
    TC_TRY(tc_pack_open_in(&folder, name, kind, TC_READ, &pack));
    if (!pack_stamp(&pack, record))
        return tc_pack_check(&pack);

    TC_TRY(tc_draws_reserve(&folder.pool, record->profiles.count, TC_REPEAT_DRAWS, &unwanted));
    for (size_t number; (number = tc_pack_count(&pack, 0, UINT32_MAX)) > 0;) {
        bool wanted = number <= record->repeats && !record->repeat[number - 1].sampled;
        TC_TRY(tc_pack_partitions(&pack, wanted ? &record->repeat[number - 1].draws : &unwanted,
                                  TC_REPEAT_DRAWS));
        if (wanted)
            record->repeat[number - 1].sampled = !pack.damaged;
    }
    return tc_pack_close(&pack);
}
