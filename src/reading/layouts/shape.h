/* Finds a file's shape, once: by the options, or else as a known export, or else by a rule. */
#ifndef TC_LAYOUTS_SHAPE_H
#define TC_LAYOUTS_SHAPE_H

#include "reading/layouts/exports.h"

typedef struct {
    tc_table_shape shape;
    const tc_export *export;
    size_t at; /* the export's line or header, or a long table's header */
} tc_layout;

/* The rules for a line that may head a long table, and for a table that has no such line. */
extern const tc_guess tc_long_rules[], tc_shape_rules[];

/* `first_of_several` if other files are given with it. May mend the records' spaces. */
tc_status tc_layout_find(tc_reading *reading, tc_records *records, bool first_of_several,
                         tc_layout *layout);

/* The number of columns that could be a sample's values, judged by the last line; and the last. */
size_t tc_value_columns(const tc_records *records, size_t *column);

#endif
