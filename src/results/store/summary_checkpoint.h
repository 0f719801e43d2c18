/* A summary that is under way: the searches and the null tables that are finished. */
#ifndef TC_STORE_SUMMARY_CHECKPOINT_H
#define TC_STORE_SUMMARY_CHECKPOINT_H

#include "inference/tight/null.h"
#include "results/store/record.h"

/* Stores the archive's searches and the tables of `null` that are done. Other threads may be at
 * work on the rest. */
tc_status tc_summary_checkpoint_write(tc_context *context, tc_run_record *record,
                                      const tc_null_evidence *null);

/* Adds what the folder's file holds to the archive's searches and to `null`. Without a file, or
 * with that of other draws or another selection, it does nothing. A damaged one is refused. */
tc_status tc_summary_checkpoint_read(tc_context *context, tc_run_record *record,
                                     tc_null_evidence *null);

#endif
