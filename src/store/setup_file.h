/* draws/setup.gz: the input table, the options, the model and its fitted parameters. */
#ifndef TC_STORE_SETUP_FILE_H
#define TC_STORE_SETUP_FILE_H

#include "store/record.h"

tc_status tc_setup_file_write(tc_context *context, const tc_archive *archive, const char *path);

/* Fills the archive but for its chains; its options must exist. Free `data`, which the archive
 * points at, with tc_data_free, even after a failure. */
tc_status tc_setup_file_read(tc_pool *pool, const char *path, tc_archive *archive, tc_data **data);

#endif
