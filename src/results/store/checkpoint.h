/* A run that is under way, in one file: its terms, a checksum of its data, and its sample so far.
 */
#ifndef TC_STORE_CHECKPOINT_H
#define TC_STORE_CHECKPOINT_H

#include "results/store/pack.h"
#include "results/store/record.h"

/* Replaces the file of this name in the run's folder, and touches no other. */
tc_status tc_checkpoint_write(tc_context *context, tc_run_record *record, const char *name);

/* A checkpoint is read in two steps, as its terms say how much room its chains need. */
typedef struct {
    tc_pack pack;
    uint32_t data_checksum;
} tc_checkpoint;

/* Fills the archive except for its data and its chains; its options must exist. */
tc_status tc_checkpoint_open(tc_pool *pool, const char *path, tc_archive *archive,
                             tc_checkpoint *checkpoint);

/* The second step, which closes the pack. */
tc_status tc_checkpoint_finish(tc_pack *pack, tc_run_record *record);

#endif
