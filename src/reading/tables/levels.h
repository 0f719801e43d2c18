/* The distinct texts in a column of a grid, and how two columns relate. All take linear time. */
#ifndef TC_TABLES_LEVELS_H
#define TC_TABLES_LEVELS_H

#include "reading/tables/grid.h"

typedef struct {
    size_t count;
    size_t *of;    /* by row, numbered in the order of their first rows */
    size_t *first; /* by level: that row */
    size_t *size;  /* by level: its rows */
} tc_levels;

/* Blanks at a text's ends do not count. */
tc_status tc_levels_find(tc_pool *pool, const tc_grid *grid, size_t column, tc_levels *levels);

/* Whether rows with the same level always have the same text in the column. */
bool tc_levels_determine(const tc_levels *levels, const tc_grid *grid, size_t column);

/* The same for the levels of a column. */
tc_status tc_column_determines(tc_context *context, const tc_grid *grid, size_t column,
                               size_t other, bool *determines);

bool tc_column_varies(const tc_grid *grid, size_t column);

#endif
