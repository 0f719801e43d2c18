/* A file that says something of genes: their names, their transcripts or their sets. Such files
 * often have no header, or one that we do not know, so the strongest evidence is which column has
 * the genes of the table at hand. */
#ifndef TC_GENES_LOOKUP_H
#define TC_GENES_LOOKUP_H

#include "reading/columns/content.h"
#include "reading/preparation/gene_index.h"

typedef struct {
    tc_grid grid;         /* without comments and the header; the headings are "" if it has none */
    bool headed;          /* an unknown header is taken for a row, where it does no harm */
    bool opens_with_gene; /* its first line that is no comment has a gene of the table */
    tc_content *content;  /* by column */
    size_t *known;        /* by column: the distinct genes of the table in a sample of its rows */
    size_t best;          /* the column with most of them */
} tc_lookup;

/* GTF and GFF3 come as a table of their attributes, which are cut in place. `index` may be NULL.
 * `headings` are those that mark a header, beside the usual ones of genes. */
tc_lookup tc_lookup_open(tc_reading *reading, const tc_records *records, const tc_gene_index *index,
                         const char *headings);

/* Whether the column only numbers the rows, as R and pandas do. */
bool tc_lookup_is_counter(const tc_lookup *lookup, size_t column);
/* As tc_grid_choose, but a heading in the first row counts too. */
size_t tc_lookup_choose(tc_reading *reading, const tc_lookup *lookup, const char *option,
                        const char *value, size_t otherwise);
/* As `"symbol"`, or `column 2`. */
const char *tc_lookup_name(tc_reading *reading, const tc_lookup *lookup, size_t column);

/* The next name in a list such as "a, b;c", or false at its end. Advances `rest`. */
bool tc_next_listed(const char **rest, const char *separators, char *name, size_t room);

#endif
