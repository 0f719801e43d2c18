/* The table in a file: columns of text under a header, without titles, comments and totals. */
#ifndef TC_COLUMNS_GRID_H
#define TC_COLUMNS_GRID_H

#include "reading/columns/reading.h"
#include "reading/formats/records.h"

typedef struct {
    const tc_records *records;       /* NULL if the fields are not from one file */
    const char *path, *header_place; /* for messages; the second is as "a.tsv, line 2" */
    size_t rows, columns;
    const char **heading; /* by column, as typed */
    const char ***column; /* the fields point into the records, which is how their place is found */
    bool *taken;          /* by column: it has been given a role */
    size_t *line;         /* by row */
} tc_grid;

#define TC_FIELD(grid, row, k) ((grid)->column[k][row])

/* Which records make the table. */
typedef struct {
    size_t header;  /* TC_NONE if there is none */
    size_t body;    /* the first record below it */
    size_t above;   /* the records just above the header that describe its columns too */
    size_t skipped; /* records up to this one are not titles, but the format's own */
} tc_extent;

/* As tc_records_open. */
tc_records *tc_file_open(tc_reading *reading, const char *path, const char *sheet);

/* A grid whose headings and fields are all "". Messages name the file and header of `source`. */
tc_grid tc_grid_new(tc_reading *reading, const tc_grid *source, size_t rows, size_t columns);
/* The rows that were above the header come first. */
tc_grid tc_grid_cut(tc_reading *reading, const tc_records *records, tc_extent extent);
/* The same for a table with one header, below which a row of units is left out. */
tc_grid tc_grid_under(tc_reading *reading, const tc_records *records, size_t header,
                      size_t skipped);
tc_grid tc_grid_transposed(tc_reading *reading, const tc_grid *old);
/* Removes the rows that are marked. */
void tc_grid_remove(tc_grid *grid, const bool *marked);

/* The first column under any of the headings, or TC_NONE. */
size_t tc_grid_find(const tc_grid *grid, const char *headings);
/* The column under the earliest of the headings that the grid has. They may be NULL. */
size_t tc_grid_find_best(const tc_grid *grid, const char *headings);
/* The column with just this heading, or TC_NONE. */
size_t tc_grid_named(const tc_grid *grid, const char *name);
/* Takes the first free column under one of the headings, or under any if they are NULL. */
size_t tc_grid_claim(const tc_grid *grid, const char *headings);
/* Takes the column that an option names or numbers; or, if its value is NULL, `otherwise`. */
size_t tc_grid_choose(tc_reading *reading, const tc_grid *grid, const char *option,
                      const char *value, size_t otherwise);
/* Whether a column holds 1, 2, 3.. or 0, 1, 2.., as R and pandas write them. */
bool tc_grid_counts_rows(const tc_grid *grid, size_t column);

/* Where a line or a field is, as "a.tsv, line 4" or "a.tsv, line 4, column 2". */
const char *tc_line_place(tc_reading *reading, const char *path, size_t line);
const char *tc_grid_place(tc_reading *reading, const tc_grid *grid, const char *field);
/* Refuses the field of column k with: <place> ("<heading>"): "<field>" <cause> */
_Noreturn void tc_reject_field(tc_reading *reading, const tc_grid *grid, size_t row, size_t k,
                               const char *cause);
/* The same for a text among the values, with the ways out, which are more if the table is wide. */
_Noreturn void tc_reject_value(tc_reading *reading, const tc_grid *grid, size_t row, size_t k,
                               bool wide);

#endif
