#include "results/store/checkpoint.h"

#include "results/store/chain_file.h"
#include "results/store/setup_file.h"

/* How far the sample had come. Stored runs rely on the values. */
enum {
    STAGE_NOTHING,
    STAGE_CHAINS,
    STAGE_FIRST_FIT
};

tc_status tc_checkpoint_write(tc_context *context, tc_run_record *record, const char *name)
{
    TC_FOLDER(folder, context, record->settings.output);
    tc_pack pack;
    TC_TRY(tc_pack_open_in(&folder, name, "checkpoint", TC_WRITE, &pack));
    tc_pack_count(&pack, tc_record_data_checksum(record), UINT32_MAX);
    TC_TRY(tc_pack_terms(&pack, &record->archive));
    TC_TRY(tc_checkpoint_finish(&pack, record));
    return tc_folder_commit(&folder);
}

tc_status tc_checkpoint_open(tc_pool *pool, const char *path, tc_archive *archive,
                             tc_checkpoint *checkpoint)
{
    TC_TRY(tc_pack_open(pool, path, "checkpoint", TC_READ, &checkpoint->pack));
    TC_PACK(&checkpoint->pack, checkpoint->data_checksum, UINT32_MAX);
    return tc_pack_terms(&checkpoint->pack, archive);
}

tc_status tc_checkpoint_finish(tc_pack *pack, tc_run_record *record)
{
    const tc_mcmc_settings *settings = &record->settings.mcmc;
    tc_sample *sample = &record->archive.sample;
    size_t stage = sample->snapshot  ? STAGE_CHAINS
                   : sample->guessed ? STAGE_FIRST_FIT
                                     : STAGE_NOTHING;
    TC_PACK(pack, stage, STAGE_FIRST_FIT);
    if (pack->reading)
        sample->guessed = stage != STAGE_NOTHING;
    if (stage != STAGE_CHAINS)
        return tc_pack_close(pack);

    if (pack->reading) {
        sample->warmup.mean = sample->parameters; /* for the covariance, which is frozen by now */
        TC_TRY(tc_sample_reserve(pack->owner, &record->profiles, settings, sample));
    }
    TC_PACK(pack, sample->warmup.windows, TC_WARMUP_WINDOWS);
    TC_PACK(pack, sample->warmup.fits, TC_WARMUP_WINDOWS);
    tc_pack_parameters(pack, &sample->warmup.mean);

    /* Every chain must be on the side of the warm-up's end that its windows say, unless it is a
     * short one, which warms up by itself. */
    for (size_t i = 0; i < sample->chains; i++) {
        TC_TRY(tc_pack_chain(pack, record, i));
        if (!settings->max_chains)
            tc_pack_require(pack, sample->warmup.windows == TC_WARMUP_WINDOWS
                                      ? sample->snapshot[i].sweeps >= settings->warmup
                                      : sample->snapshot[i].sweeps <= settings->warmup);
    }
    return tc_pack_close(pack);
}
