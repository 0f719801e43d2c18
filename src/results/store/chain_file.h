/* draws/chain-N.gz: one chain's snapshot, trace and partitions. */
#ifndef TC_STORE_CHAIN_FILE_H
#define TC_STORE_CHAIN_FILE_H

#include "options/settings.h"
#include "results/store/pack.h"
#include "results/store/record.h"

/* The payload, which checkpoints share. The sample must have room for the settings' sweeps. */
tc_status tc_pack_chain(tc_packer *packer, const tc_sample *sample, size_t index);
tc_status tc_unpack_chain(tc_unpacker *unpacker, const tc_settings *settings, tc_sample *sample,
                          size_t index);

tc_status tc_chain_file_write(tc_context *context, const tc_run_record *record, size_t index,
                              const char *path);

/* Refuses the file of another run or another chain. */
tc_status tc_chain_file_read(tc_context *context, tc_run_record *record, size_t index,
                             const char *path);

/* The partitions of some draws alone. `draws` must have room for the `count` that are read. */
tc_status tc_pack_partitions(tc_packer *packer, const tc_draws *draws);
tc_status tc_unpack_partitions(tc_unpacker *unpacker, size_t count, tc_draws *draws);

#endif
