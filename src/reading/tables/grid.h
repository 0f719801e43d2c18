/* The table in a file: a rectangle of text under a header, without titles, comments and totals. */
#ifndef TC_TABLES_GRID_H
#define TC_TABLES_GRID_H

#include "reading/formats/records.h"
#include "reading/tables/headings.h"
#include "reading/tables/reading.h"

typedef struct {
    const tc_records *records;
    size_t rows, columns;
    const char **heading; /* by column, as typed; the rows follow it in memory */
    const char **field;   /* these point into the records, which is how their place is found */
    size_t *line;         /* by row, as the grid was cut */
    size_t header_line;
} tc_grid;

#define TC_FIELD(grid, row, column) ((grid)->field[(row) * (grid)->columns + (column)])

/* Which records make the table. */
typedef struct {
    size_t header;  /* TC_NONE if there is none */
    size_t body;    /* the first record below it */
    size_t above;   /* the records just above the header that describe its columns too */
    size_t skipped; /* records up to this one are not titles, but the format's own */
} tc_extent;

/* The rows that were above the header come first. */
tc_status tc_grid_cut(tc_reading *reading, const tc_records *records, tc_extent extent,
                      tc_grid *grid);
tc_status tc_grid_transpose(tc_pool *pool, tc_grid *grid);

/* The first column under one of the headings, or TC_NONE. */
size_t tc_grid_find(const tc_grid *grid, const char *headings);

/* The columns that an option names: its whole text, or else up to `most` names between commas.
 * `count` is 0 unless all are there. */
tc_status tc_grid_find_listed(tc_pool *pool, const tc_grid *grid, const char *list, size_t most,
                              size_t *column, size_t *count);

/* Whether a column holds 1, 2, 3.. or 0, 1, 2.., as R and pandas write them. */
bool tc_grid_counts_rows(const tc_grid *grid, size_t column);

/* Refuses with: <place> ("<heading>"): "<field>" <cause> */
tc_status tc_grid_refuse(tc_pool *pool, const tc_grid *grid, const char *field, const char *heading,
                         const char *cause);

/* The same for a text among the values, with the ways out. */
tc_status tc_refuse_value(tc_pool *pool, const tc_grid *grid, const char *field,
                          const char *heading);

#endif
