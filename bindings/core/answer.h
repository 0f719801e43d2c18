/* The tables that a job answers with. A failed allocation sets `failed`, and later steps then do
 * nothing, so a job checks once, at its end. */
#ifndef BRIDGE_ANSWER_H
#define BRIDGE_ANSWER_H

#include "bridge.h"
#include "tightcourse/table.h"

enum {
    MOST_COLUMNS = 256
};

typedef struct {
    bridge_column column[MOST_COLUMNS];
    size_t columns;
    size_t first, next; /* the open table's first column, and that of the next cell */
    bool failed;
} bridge_tables;

void answer_clear(bridge_tables *answer);

/* Opens a table. The heading names its columns and their bridge_type, as "gene:t cluster:i". */
void answer_table(bridge_tables *answer, const char *table, const char *heading);

/* Adds a column to the open table, before its first cell. The name is `length` bytes long. */
void answer_column(bridge_tables *answer, const char *table, const char *name, size_t length,
                   bridge_type type);

/* These fill the open table cell by cell, a row at a time. An ordinal of 0 is missing. */
void answer_number(bridge_tables *answer, double number);
void answer_count(bridge_tables *answer, size_t count);
void answer_ordinal(bridge_tables *answer, size_t ordinal);
void answer_text(bridge_tables *answer, const char *text);

/* Adds the tables that the library sends to it. */
tc_table_receiver answer_receiver(bridge_tables *answer);

/* A table with the one column "value", of `count` numbers for the caller to fill; or NULL. It holds
 * a matrix by rows. */
double *answer_matrix(bridge_tables *answer, const char *table, bridge_type type, size_t count);

/* Zeroed memory for the caller to free; or NULL, with `failed` set. */
void *answer_scratch(bridge_tables *answer, size_t count, size_t size);

#endif
