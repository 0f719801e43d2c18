/* Finds the rows that another file means by a gene: by id, or else by symbol, or else by the id
 * without its version, as ENSG00000141510 for ENSG00000141510.18, or else by a part: either side of
 * ID|symbol, or the leading protein of a group A;B. A name may have a prefix, as in KEGG's
 * hsa:7157. */
#ifndef TC_PREPARATION_GENE_INDEX_H
#define TC_PREPARATION_GENE_INDEX_H

#include "reading/data/data.h"
#include "reading/data/ids.h"

typedef struct tc_gene_index {
    tc_ids id, symbol, unversioned, part;
    size_t *row_of_part;
    bool upper;                     /* it has its names in upper case, and finds them in any */
    struct tc_gene_index *caseless; /* such an index of the same table, or NULL */
} tc_gene_index;

tc_status tc_gene_index_build(tc_pool *pool, const tc_data *data, tc_gene_index *index);

/* Sets `caseless`. */
tc_status tc_gene_index_add_caseless(tc_pool *pool, const tc_data *data, tc_gene_index *index);

/* The row of the name's occurrence, counted from 0, or TC_NONE. */
size_t tc_gene_index_find(const tc_gene_index *index, const char *name, size_t occurrence);

#endif
