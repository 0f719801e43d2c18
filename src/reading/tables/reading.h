/* What the steps of reading a table share. */
#ifndef TC_TABLES_READING_H
#define TC_TABLES_READING_H

#include "base/words.h"
#include "reading/formats/numbers.h"
#include "reading/tables/settings.h"

typedef struct {
    tc_pool *pool; /* lasts until the table is read */
    tc_input_settings settings;
    tc_strings missing;   /* the items of --missing */
    bool has_intensities; /* a heading says so */
    tc_strings warnings;
    tc_strings layout, design, groupings, preparation; /* the clauses of the notes */
    /* The headings of a sheet or long table that play no part. */
    tc_strings unused;
    /* Two of those lists again, for the models that ignore subjects and batches. */
    tc_strings ungrouped_preparation, ungrouped_unused;
} tc_reading;

#define TC_WARN(reading, ...) tc_warn((reading)->pool, &(reading)->warnings, __VA_ARGS__)

/* What ends a message whose remedy is a sample sheet. */
#define TC_SHEET_REMEDY                                                                            \
    "inspect --write-samples FILE writes a sheet to correct and give to --samples"

/* Whether --missing lists the field, as it is or by a pattern such as <*. */
bool tc_listed_as_missing(const tc_reading *reading, const char *field);

/* The kind of a field, with --missing applied to any text. */
tc_field_kind tc_reading_guess(const tc_reading *reading, const char *field);

/* Adds a clause to one of the notes, unless it is there. */
tc_status tc_remark(tc_pool *pool, tc_strings *note, const char *format, ...) TC_PRINTF(3);

/* Cuts an option's value at its commas. */
tc_status tc_split_list(tc_pool *pool, const char *list, tc_strings *items);

#endif
