/* draws/chain-N.gz: one chain's snapshot, trace and partitions. */
#ifndef TC_STORE_CHAIN_FILE_H
#define TC_STORE_CHAIN_FILE_H

#include "results/store/pack.h"
#include "results/store/record.h"

/* Reading refuses the file of another run or another chain. */
tc_status tc_chain_file(tc_context *context, const char *path, tc_direction direction,
                        tc_run_record *record, size_t index);

/* The payload, which checkpoints share. The sample must have room for the settings' sweeps. */
tc_status tc_pack_chain(tc_pack *pack, tc_run_record *record, size_t index);

/* The partitions of `count` draws alone. */
tc_status tc_pack_partitions(tc_pack *pack, tc_draws *draws, size_t count);

#endif
