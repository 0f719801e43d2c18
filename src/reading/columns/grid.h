/* The table in a file: columns of text under a header, without titles, comments and totals. */
#ifndef TC_COLUMNS_GRID_H
#define TC_COLUMNS_GRID_H

#include "reading/columns/reading.h"
#include "reading/formats/records.h"

typedef struct {
    const tc_records *records;
    size_t rows, columns;
    const char **heading; /* by column, as typed */
    const char ***column; /* the fields point into the records, which is how their place is found */
    size_t *line;         /* by row */
    size_t header_line;
} tc_grid;

#define TC_FIELD(grid, row, k) ((grid)->column[k][row])

/* Which records make the table. */
typedef struct {
    size_t header;  /* TC_NONE if there is none */
    size_t body;    /* the first record below it */
    size_t above;   /* the records just above the header that describe its columns too */
    size_t skipped; /* records up to this one are not titles, but the format's own */
} tc_extent;

/* A grid whose headings and fields are all "". */
tc_status tc_grid_new(tc_reading *reading, const tc_records *records, size_t rows, size_t columns,
                      tc_grid *grid);
/* The rows that were above the header come first. */
tc_status tc_grid_cut(tc_reading *reading, const tc_records *records, tc_extent extent,
                      tc_grid *grid);
tc_status tc_grid_transpose(tc_reading *reading, tc_grid *grid);
/* Removes the rows that are marked. */
void tc_grid_remove(tc_grid *grid, const bool *marked);

static inline const char *tc_grid_path(const tc_grid *grid)
{
    return grid->records->source.path;
}

/* The first column under any of the headings, or TC_NONE. */
size_t tc_grid_find(const tc_grid *grid, const char *headings);
/* The column under the earliest of the headings that the grid has. They may be NULL. */
size_t tc_grid_find_best(const tc_grid *grid, const char *headings);
/* The column with just this heading; failing that, if `numbered`, with this number from 1. */
size_t tc_grid_named(const tc_grid *grid, const char *name, bool numbered);
/* The same for an option's value, which is refused if there is no such column. */
tc_status tc_grid_option(tc_reading *reading, const tc_grid *grid, const char *option,
                         const char *name, size_t *column);
/* Whether a column holds 1, 2, 3.. or 0, 1, 2.., as R and pandas write them. */
bool tc_grid_counts_rows(const tc_grid *grid, size_t column);

/* Where a field is, as "a.tsv, line 4, column 2". */
const char *tc_grid_place(tc_reading *reading, const tc_grid *grid, const char *field);
/* Refuses the field of column k with: <place> ("<heading>"): "<field>" <cause> */
tc_status tc_grid_refuse(tc_reading *reading, const tc_grid *grid, size_t row, size_t k,
                         const char *cause);
/* The same for a text among the values, with the ways out. */
tc_status tc_refuse_value(tc_reading *reading, const tc_grid *grid, size_t row, size_t k);

#endif
