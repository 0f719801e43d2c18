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

tc_levels tc_levels_of(tc_reading *reading, const char *const *text, size_t rows);
/* The first row whose text is not that of its level's first row, or TC_NONE. */
size_t tc_levels_exception(const tc_levels *levels, const char *const *text);
/* Whether rows that agree in one column always agree in the other. */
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
    TC_ID,
    TC_SYMBOL,
    TC_ABOUT,
    TC_GENE_TEXTS
} tc_gene_text;

/* Sets the free columns that give a gene's symbol and say what it is; or TC_NONE. Headings such as
 * "gene name" are used for both, so the content decides: phrases describe. */
void tc_annotations_find(const tc_reading *reading, const tc_grid *grid,
                         size_t column[TC_GENE_TEXTS]);
/* Whether such a column's field says nothing. */
bool tc_annotation_is_absent(const char *field);

typedef struct {
    size_t count;
    const char **text[TC_GENE_TEXTS]; /* by row; "" where there is none */
} tc_genes;

/* The genes in these columns, of which any may be TC_NONE. */
tc_genes tc_genes_in(tc_reading *reading, const tc_grid *grid, const size_t column[TC_GENE_TEXTS]);
/* Lengthens `to` to `count` genes, and fills its blanks: gene i of `from` goes to row[i], unless
 * that is TC_NONE. */
void tc_genes_move(tc_reading *reading, tc_genes from, const size_t *row, size_t count,
                   tc_genes *to);
/* Adds those of `more` whose ids `all` lacks, and returns the row of each. */
size_t *tc_genes_unite(tc_reading *reading, tc_genes *all, tc_genes more);

#endif
