/* A caller's table in memory, brought to the form that a file's table has once it is read. */
#ifndef TC_INPUT_EXPRESSION_H
#define TC_INPUT_EXPRESSION_H

#include "reading/input/table.h"
#include "tightcourse/memory.h"

/* The table may point into `expression`. */
tc_status tc_expression_read(tc_reading *reading, const tc_expression *expression, tc_table *table);

#endif
