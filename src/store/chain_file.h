/* draws/chain-N.gz: one chain's trace and partitions. */
#ifndef TC_STORE_CHAIN_FILE_H
#define TC_STORE_CHAIN_FILE_H

#include "store/record.h"

tc_status tc_chain_file_write(tc_context *context, const tc_run_record *record, size_t index,
                              const char *path);

/* Refuses the file of another run or another chain. */
tc_status tc_chain_file_read(tc_pool *pool, const tc_run_record *record, size_t index,
                             const char *path, tc_draws *draws);

#endif
