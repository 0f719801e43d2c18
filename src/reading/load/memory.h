/* A caller's table in memory. Its design is found as a file's is. */
#ifndef TC_LOAD_MEMORY_H
#define TC_LOAD_MEMORY_H

#include "reading/load/table.h"
#include "tightcourse/memory.h"

/* The table may point into `expression`. */
tc_table tc_table_from_memory(tc_reading *reading, const tc_expression *expression);

#endif
