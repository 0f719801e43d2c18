/* The draws of a run's simulated repeats. Their tables are not stored, as the seed gives them. */
#ifndef TC_STORE_REPEATS_FILE_H
#define TC_STORE_REPEATS_FILE_H

#include "results/store/folder.h"
#include "results/store/record.h"

#define TC_REPEATS_NAME "draws/repeats.gz"
#define TC_REPEATS_CHECKPOINT_NAME "draws/checkpoint-repeats.gz"

/* Stages the repeats that are sampled, if there are any. Others may be sampled meanwhile. */
tc_status tc_repeats_file_write(tc_folder *folder, const char *name, tc_run_record *record);

/* Reads those that the record has room for and lacks, if the file is there and is of this fit. */
tc_status tc_repeats_file_read(tc_context *context, const char *name, tc_run_record *record);

#endif
