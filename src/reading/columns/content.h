/* What a column holds, and how two columns relate. All of these take linear time. */
#ifndef TC_COLUMNS_CONTENT_H
#define TC_COLUMNS_CONTENT_H

#include "reading/columns/grid.h"

/* The distinct texts of a column. Blanks at a text's ends do not count. */
typedef struct {
    size_t rows, count;
    size_t *of;    /* by row, numbered in the order of their first rows */
    size_t *first; /* by level: that row */
    size_t *size;  /* by level: its rows */
} tc_levels;

tc_status tc_levels_find(tc_pool *pool, const char *const *text, size_t rows, tc_levels *levels);
/* Whether rows with the same level always have the same text. */
bool tc_levels_determine(const tc_levels *levels, const char *const *text);
bool tc_column_determines(tc_reading *reading, const tc_grid *grid, size_t column, size_t other);
size_t tc_column_distinct(tc_reading *reading, const tc_grid *grid, size_t column);
bool tc_column_varies(const tc_grid *grid, size_t column);

/* Counts among a column's first few hundred fields that have a value. */
typedef struct {
    size_t numbers, fractions; /* the fractions are among the numbers */
    size_t texts, phrases;     /* and the phrases, which have several words, among the texts */
    size_t accessions; /* so are these: words that end in a long number, as ENST0000041 does */
} tc_content;

tc_content tc_column_content(const tc_reading *reading, const tc_grid *grid, size_t column);

typedef enum {
    TC_SYMBOL,
    TC_ABOUT,
    TC_ANNOTATIONS
} tc_annotation_kind;

/* The columns that give a gene's symbol and say what it is, among those not `taken`; or TC_NONE.
 * Headings such as "gene name" are used for both, so the content decides: phrases describe. */
void tc_annotations_find(const tc_reading *reading, const tc_grid *grid, const bool *taken,
                         size_t column[TC_ANNOTATIONS]);
/* Whether such a column's field says nothing. */
bool tc_annotation_is_absent(const char *field);

#endif
