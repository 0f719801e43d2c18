/* A run's folder as a whole. run.json is written last, and marks the run as finished. */
#ifndef TC_STORE_RUN_FOLDER_H
#define TC_STORE_RUN_FOLDER_H

#include "options/settings.h"
#include "results/store/record.h"

/* Refuses a folder that cannot be written, or in which a new run would replace a finished one or a
 * stranger's files, unless the settings force that. The input is never replaced. */
tc_status tc_run_folder_check(tc_context *context, const tc_settings *settings,
                              const tc_data *data);

/* The names of the files that hold a run's state. */
#define TC_SETUP_NAME "draws/setup.gz"
#define TC_CHECKPOINT_NAME "draws/checkpoint.gz"
#define TC_SUMMARY_CHECKPOINT_NAME "draws/checkpoint-summary.gz"
#define TC_WARMUP_NAME "draws/warmup.gz"

/* Writes the run. Unless `with_chains`, the chains' files and their checkpoints are left alone. */
tc_status tc_run_folder_write(tc_context *context, tc_run_record *record, bool with_chains);

/* For chains that run as separate jobs: writes the setup. Forced, it removes an earlier run. */
tc_status tc_run_folder_write_fit(tc_context *context, tc_run_record *record);

/* Writes the files of the chains that `wanted` marks, and no others. */
tc_status tc_run_folder_write_chains(tc_context *context, tc_run_record *record,
                                     const bool *wanted);

/* As tc_setup_file_read. */
tc_status tc_run_folder_read_setup(tc_pool *pool, const char *path, tc_archive *archive,
                                   tc_data **data);

/* Reads every chain. Each must have made the record's sweeps. */
tc_status tc_run_folder_read_chains(tc_pool *pool, const char *path, tc_run_record *record);

#endif
