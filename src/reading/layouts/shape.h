/* Finds a file's shape, once: by the options, or else as a known export, or else by a rule. */
#ifndef TC_LAYOUTS_SHAPE_H
#define TC_LAYOUTS_SHAPE_H

#include "reading/layouts/exports.h"

/* The rules for a line that may head a long table, and for a table that has no such line. */
extern const tc_guess tc_long_rules[], tc_shape_rules[];

/* `first_of_several` if other files are given with it. May mend the records' spaces. */
tc_layout tc_layout_find(tc_reading *reading, tc_records *records, bool first_of_several);

/* The one column that could be a sample's values, judged by the last line; or TC_NONE. */
size_t tc_value_column(const tc_records *records);

#endif
