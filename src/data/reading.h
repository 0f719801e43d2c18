/* What the steps of reading a table share. */
#ifndef TC_DATA_READING_H
#define TC_DATA_READING_H

#include "base/options.h"
#include "data/words.h"

typedef struct {
    tc_pool *pool; /* lasts until the table is read */
    tc_input_settings settings;
    tc_strings warnings;
    tc_strings layout, design, preparation; /* the clauses of the three notes */
} tc_reading;

#define TC_WARN(reading, ...) tc_warn((reading)->pool, &(reading)->warnings, __VA_ARGS__)

/* Adds a clause to one of the notes, unless it is there. */
tc_status tc_remark(tc_pool *pool, tc_strings *note, const char *format, ...) TC_PRINTF(3);

/* Cuts an option's value at its commas. */
tc_status tc_split_list(tc_pool *pool, const char *list, tc_strings *items);

#endif
