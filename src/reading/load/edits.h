/* The options that change a table once it is read: --drop and --tx2gene. */
#ifndef TC_LOAD_EDITS_H
#define TC_LOAD_EDITS_H

#include "reading/load/table.h"

tc_status tc_table_drop_samples(tc_reading *reading, tc_table *table);

/* Without --tx2gene, only says if the rows are transcripts. */
tc_status tc_table_sum_transcripts(tc_reading *reading, tc_table *table);

#endif
