#include "results/store/checkpoint.h"

#include "results/store/chain_file.h"
#include "results/store/folder.h"
#include "results/store/parameter_pack.h"
#include "results/store/setup_file.h"

/* How far the sample had come. Stored runs rely on the values. */
enum {
    STAGE_NOTHING,
    STAGE_CHAINS,
    STAGE_FIRST_FIT
};

tc_status tc_checkpoint_write(tc_context *context, const tc_run_record *record, const char *name)
{
    TC_FOLDER(folder, context, record->settings.output);
    const tc_sample *sample = &record->archive.sample;
    tc_packer packer = tc_packer_open(&folder.pool, "checkpoint");
    const char *path;
    tc_pack_count(&packer, tc_record_data_checksum(record));
    tc_pack_terms(&packer, &record->archive);

    tc_pack_count(&packer, sample->snapshot  ? STAGE_CHAINS
                           : sample->guessed ? STAGE_FIRST_FIT
                                             : STAGE_NOTHING);
    if (sample->snapshot) {
        tc_pack_count(&packer, sample->warmup.windows);
        tc_pack_count(&packer, sample->warmup.fits);
        tc_pack_parameters(&packer, &sample->warmup.mean);
        for (size_t i = 0; i < sample->chains; i++)
            TC_TRY(tc_pack_chain(&packer, sample, i));
    }

    TC_TRY(tc_folder_stage(&folder, name, &path));
    TC_TRY(tc_packer_write(&packer, path));
    return tc_folder_commit(&folder);
}

tc_status tc_checkpoint_open(tc_pool *pool, const char *path, tc_archive *archive,
                             tc_checkpoint *checkpoint)
{
    TC_TRY(tc_unpacker_open(pool, path, "checkpoint", &checkpoint->unpacker));
    checkpoint->data_checksum = (uint32_t)tc_unpack_count(&checkpoint->unpacker, UINT32_MAX);
    return tc_unpack_terms(&checkpoint->unpacker, pool, archive);
}

tc_status tc_checkpoint_read_chains(tc_pool *pool, tc_checkpoint *checkpoint, tc_run_record *record)
{
    tc_unpacker *unpacker = &checkpoint->unpacker;
    tc_sample *sample = &record->archive.sample;
    uint64_t stage = tc_unpack_count(unpacker, STAGE_FIRST_FIT);
    sample->guessed = stage != STAGE_NOTHING;

    if (stage == STAGE_CHAINS) {
        sample->warmup.windows = tc_unpack_count(unpacker, TC_WARMUP_WINDOWS);
        sample->warmup.fits = tc_unpack_count(unpacker, TC_WARMUP_WINDOWS);
        sample->warmup.mean = sample->parameters; /* for the covariance, which is frozen by now */
        tc_unpack_parameters(unpacker, &sample->warmup.mean);

        /* Every chain must be on the side of the warm-up's end that its windows say, unless it is
         * a short one, which warms up by itself. */
        TC_TRY(tc_sample_reserve(pool, &record->profiles, &record->settings.mcmc, sample));
        for (size_t i = 0; i < sample->chains; i++) {
            TC_TRY(tc_unpack_chain(unpacker, &record->settings, sample, i));
            if (!record->settings.mcmc.max_chains)
                unpacker->damaged |=
                    sample->warmup.windows == TC_WARMUP_WINDOWS
                        ? sample->snapshot[i].sweeps < record->settings.mcmc.warmup
                        : sample->snapshot[i].sweeps > record->settings.mcmc.warmup;
        }
    }
    return tc_unpacker_check(unpacker, true);
}
