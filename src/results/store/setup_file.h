/* draws/setup.gz: the input table, the options, the model, its fitted parameters, and what the
 * searches and the null runs found. */
#ifndef TC_STORE_SETUP_FILE_H
#define TC_STORE_SETUP_FILE_H

#include "results/store/pack.h"
#include "results/store/record.h"

/* What checkpoints hold too: the options, the model, the kept ids, the warnings and the fit. */
tc_status tc_pack_terms(tc_pack *pack, tc_archive *archive);

tc_status tc_setup_file_write(tc_context *context, tc_archive *archive, const char *path);

/* Fills the archive except for its chains; its options must exist. Free `data`, which the archive
 * points at, with tc_data_free, even after a failure. */
tc_status tc_setup_file_read(tc_pool *pool, const char *path, tc_archive *archive, tc_data **data);

#endif
