#include "results/store/repeats_file.h"

#include <zlib.h>

#include "results/store/chain_file.h"
#include "results/store/parameter_pack.h"

static const char kind[] = "repeats";

/* Ties the file to its table, its fit and its seed. */
static tc_status fingerprint(tc_pool *pool, const tc_run_record *record, uint64_t *print)
{
    const tc_parameters *parameters = &record->archive.sample.parameters;
    tc_packer packer = {.pool = pool};
    tc_pack_count(&packer, tc_record_data_checksum(record));
    tc_pack_count(&packer, record->settings.seed);
    tc_pack_parameters(&packer, parameters);
    TC_TRY(packer.status);
    *print = crc32_z(0, packer.byte, packer.size);
    return TC_OK;
}

/* After the fingerprint, each repeat has its number from 1 and its partitions. Then comes 0. */
tc_status tc_repeats_file_write(tc_folder *folder, const char *name, const tc_run_record *record)
{
    TC_SCRATCH(scratch, folder->pool.context);
    tc_packer packer = tc_packer_open(&scratch, kind);
    uint64_t print;
    size_t packed = 0;
    TC_TRY(fingerprint(&scratch, record, &print));
    tc_pack_count(&packer, print);
    for (size_t i = 0; i < record->repeats; i++) {
        if (!record->repeat[i].sampled)
            continue;
        tc_pack_count(&packer, i + 1);
        TC_TRY(tc_pack_partitions(&packer, &record->repeat[i].draws));
        packed++;
    }
    tc_pack_count(&packer, 0);
    if (packed == 0)
        return TC_OK;

    const char *path;
    TC_TRY(tc_folder_stage(folder, name, &path));
    return tc_packer_write(&packer, path);
}

tc_status tc_repeats_file_read(tc_context *context, const char *name, tc_run_record *record)
{
    TC_FOLDER(folder, context, record->settings.output);
    const char *path;
    bool found;
    TC_TRY(tc_folder_has(&folder, name, &found));
    if (!found)
        return TC_OK;

    tc_unpacker unpacker;
    uint64_t print;
    TC_TRY(tc_folder_path(&folder, name, &path));
    TC_TRY(tc_unpacker_open(&folder.pool, path, kind, &unpacker));
    TC_TRY(fingerprint(&folder.pool, record, &print));
    if (tc_unpack_count(&unpacker, UINT32_MAX) != print)
        return tc_unpacker_check(&unpacker, false);

    tc_draws unwanted;
    TC_TRY(tc_draws_reserve(&folder.pool, record->profiles.count, TC_REPEAT_DRAWS, &unwanted));
    for (size_t number; (number = tc_unpack_count(&unpacker, UINT32_MAX)) > 0;) {
        bool wanted = number <= record->repeats && !record->repeat[number - 1].sampled;
        TC_TRY(tc_unpack_partitions(&unpacker, TC_REPEAT_DRAWS,
                                    wanted ? &record->repeat[number - 1].draws : &unwanted));
        if (wanted)
            record->repeat[number - 1].sampled = !unpacker.damaged;
    }
    return tc_unpacker_check(&unpacker, true);
}
