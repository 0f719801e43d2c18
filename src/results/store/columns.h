/* An output table is declared once: as a struct for one row, a list of columns that point into that
 * struct, and a function that lists the rows. Its file, and the data frames of R and Python, all
 * follow from that. */
#ifndef TC_STORE_COLUMNS_H
#define TC_STORE_COLUMNS_H

#include "reading/data/data.h"
#include "results/store/folder.h"
#include "tightcourse/table.h"

typedef struct {
    const char *name;
    tc_column_type type;
    int digits;    /* significant ones, of a number in a file */
    size_t offset; /* in the row */
} tc_column;

/* These declare a column for a field of the struct `row`. They do not compile unless the field has
 * the right type. */
// NOLINTBEGIN(bugprone-macro-parentheses): a type takes none
#define TC_OFFSET(row, field, type) _Generic(((row *)0)->field, type : offsetof(row, field))
// NOLINTEND(bugprone-macro-parentheses)
#define TC_TEXT(row, field) TC_COLUMN_TEXT, 0, TC_OFFSET(row, field, const char *)
#define TC_WHOLE(row, field) TC_COLUMN_WHOLE, 0, TC_OFFSET(row, field, size_t)
#define TC_ORDINAL(row, field) TC_COLUMN_ORDINAL, 0, TC_OFFSET(row, field, size_t)
#define TC_NUMBER(row, field, digits) TC_COLUMN_NUMBER, digits, TC_OFFSET(row, field, double)

/* Where the rows of a table go: to a file, or else to a receiver. */
typedef struct {
    tc_context *context;
    const tc_column *columns;
    FILE *file;
    const tc_table_receiver *receiver;
} tc_rows;

void tc_rows_add(const tc_rows *rows, const void *row);

typedef struct {
    const char *name;         /* its file has ".tsv" after that */
    const tc_column *columns; /* up to one without a name */
    tc_status (*list)(const tc_rows *rows, const void *source);
} tc_output_table;

/* Stages the table's file. `source` is passed to its `list`. */
tc_status tc_output_write(tc_folder *folder, const tc_output_table *table, const void *source);

tc_status tc_output_send(tc_context *context, const tc_table_receiver *receiver,
                         const tc_output_table *table, const void *source);

/* The genes of these input rows with commas between, or NULL for none. They are given by id or, if
 * `by_symbol`, by symbol where they have one. */
tc_status tc_genes_join(tc_pool *pool, const tc_data *data, const size_t *row, size_t count,
                        bool by_symbol, const char **list);

#endif
