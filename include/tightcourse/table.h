/* The output tables, for a program that wants them in memory, and parts of their files. */
#ifndef TIGHTCOURSE_TABLE_H
#define TIGHTCOURSE_TABLE_H

#include <stdio.h>

#include "tightcourse/gene_sets.h"

typedef enum {
    TC_COLUMN_TEXT,   /* NULL where it is missing */
    TC_COLUMN_NUMBER, /* NaN where it is missing */
    TC_COLUMN_WHOLE,  /* a whole number, never missing */
    TC_COLUMN_ORDINAL /* a whole number from 1, or NaN */
} tc_column_type;

/* For each table, `column` is called with each of its columns, from index 0. Then `value` is called
 * with each of its values, row by row. A text lasts until the call returns. */
typedef struct {
    void (*column)(void *user, const char *table, size_t index, const char *name,
                   tc_column_type type);
    void (*value)(void *user, double number, const char *text);
    void *user;
} tc_table_receiver;

/* Gives the tables of a summarized run, with the names and columns of their files: "genes",
 * "clusters" and so on. "partition" has every input row here. "smooth_curves", which has no file,
 * has the points of tc_run_curve for all groups. */
TC_API tc_status tc_run_tables(const tc_run *run, const tc_table_receiver *receiver);

/* Gives the table "enrichment" alone, for a result on these data. */
TC_API tc_status tc_enrichment_table(tc_context *context, const tc_data *data,
                                     const tc_enrichment *enrichment,
                                     const tc_table_receiver *receiver);

/* Writes the text as it is, or quoted as in RFC 4180 if it has a tab, a quote or a line end, or
 * starts as a comment does. It is not guarded for spreadsheets, which run a text that starts with
 * =. */
TC_API void tc_field_write(FILE *file, const char *text);

/* Writes a line of the scan's table, or its header if `row` is NULL. */
TC_API void tc_scan_row_write(FILE *file, const tc_scan_row *row);

#endif
