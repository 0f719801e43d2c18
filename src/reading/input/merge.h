/* Tables that are replicates of each other. */
#ifndef TC_INPUT_MERGE_H
#define TC_INPUT_MERGE_H

#include "reading/input/table.h"

/* Reads each file, and puts its samples beside the table's. Genes are matched by id. */
tc_status tc_table_add_replicates(tc_reading *reading, const char *const *path, size_t count,
                                  tc_table *table);

#endif
