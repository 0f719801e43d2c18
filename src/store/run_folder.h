/* A run's folder as a whole. run.json is written last, and marks the run as finished. */
#ifndef TC_STORE_RUN_FOLDER_H
#define TC_STORE_RUN_FOLDER_H

#include "store/record.h"

/* Refuses a folder that cannot be written, or in which a new run would replace a finished one or a
 * stranger's files, unless the settings force that. The input is never replaced. */
tc_status tc_run_folder_check(tc_context *context, const tc_settings *settings,
                              const tc_data *data);

/* Writes the run. The chains' files are left alone unless `with_chains`. */
tc_status tc_run_folder_write(tc_context *context, const tc_run_record *record, bool with_chains);

/* As tc_setup_file_read. */
tc_status tc_run_folder_read_setup(tc_pool *pool, const char *path, tc_archive *archive,
                                   tc_data **data);
tc_status tc_run_folder_read_chains(tc_pool *pool, const char *path, tc_run_record *record);

#endif
