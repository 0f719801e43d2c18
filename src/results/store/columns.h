/* An output table is declared once, as a loop that gives each column's name beside its value:
 *
 *     TC_EACH_ROW (rows, k, clusters) {
 *         TC_WHOLE(rows, "cluster", k + 1);
 *         TC_NUMBER(rows, "r2", cluster[k].r2, 6);
 *     }
 *
 * Its file, and the data frames of R and Python, all follow from that. The loop's body runs once
 * more at the start, to name the columns. That pass evaluates no value, so a table may be empty. */
#ifndef TC_STORE_COLUMNS_H
#define TC_STORE_COLUMNS_H

#include "reading/data/data.h"
#include "results/store/buffer.h"
#include "results/store/folder.h"
#include "tightcourse/table.h"

/* Where a table's rows go. For a stream that is open already, set `file` alone. */
typedef struct {
    FILE *file;
    bool commas;                       /* between its fields, in place of tabs */
    const tc_table_receiver *receiver; /* in place of a file */
    const char *name;
    tc_pool pool;    /* lasts while the table is listed */
    tc_buffer genes; /* the text of tc_rows_genes */
    bool named;      /* the pass that names the columns is over */
    size_t column;
} tc_rows;

/* A row that is given no value is left out. */
#define TC_EACH_ROW(rows, index, count)                                                            \
    for (size_t index = 0; !(rows)->named || (index) < (count); (index) += tc_rows_end(rows))

#define TC_COLUMN(rows, name, type, number, digits, text)                                          \
    ((rows)->named ? tc_rows_put(rows, type, number, digits, text) : tc_rows_name(rows, name, type))
#define TC_TEXT(rows, name, text) TC_COLUMN(rows, name, TC_COLUMN_TEXT, 0, 0, text)
/* A text that is written even if it is empty, which one digit stands for. */
#define TC_GENE_ID(rows, name, id) TC_COLUMN(rows, name, TC_COLUMN_TEXT, 0, 1, id)
#define TC_WHOLE(rows, name, n) TC_COLUMN(rows, name, TC_COLUMN_WHOLE, (double)(n), 15, NULL)
#define TC_ORDINAL(rows, name, n) TC_COLUMN(rows, name, TC_COLUMN_ORDINAL, (double)(n), 15, NULL)
#define TC_NUMBER(rows, name, x, digits) TC_COLUMN(rows, name, TC_COLUMN_NUMBER, x, digits, NULL)

/* For those macros. tc_rows_end returns how many rows it ended: 0 after the names, and else 1. */
void tc_rows_name(tc_rows *rows, const char *name, tc_column_type type);
void tc_rows_put(tc_rows *rows, tc_column_type type, double number, int digits, const char *text);
size_t tc_rows_end(tc_rows *rows);

/* The genes of these input rows with commas between, or NULL for none. They are given by id or, if
 * `by_symbol`, by symbol where they have one. The text lasts until the next call. */
const char *tc_rows_genes(tc_rows *rows, const tc_data *data, const size_t *row, size_t count,
                          bool by_symbol);

/* The columns "subject" and "batch" of a sample, if the design has them. */
void tc_rows_groupings(tc_rows *rows, const tc_design *design, size_t sample);

typedef tc_status (*tc_lister)(tc_rows *rows, const void *source);

/* Where tables go: to a folder, or else to a receiver. */
typedef struct {
    tc_folder *folder;
    const tc_table_receiver *receiver;
    tc_context *context; /* needed only with a receiver */
} tc_destination;

/* Stages NAME.tsv, or sends the table of that name. `source` is passed to `list`. */
tc_status tc_table_put(tc_destination to, const char *name, tc_lister list, const void *source);

#endif
