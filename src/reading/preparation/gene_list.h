/* Lists of genes: an id or a symbol a line, or any table that has a column of them. */
#ifndef TC_PREPARATION_GENE_LIST_H
#define TC_PREPARATION_GENE_LIST_H

#include "reading/data/data.h"

typedef struct {
    tc_strings ids;     /* as listed, with the ids for any symbols */
    tc_strings unknown; /* those that the data lack */
    bool *named;        /* by row of the data */
    bool has_p_values;  /* above 0.1, so the table may not have been filtered */
} tc_gene_list;

/* Takes the column in which the data know most ids, and refuses a list in which they know none. */
tc_status tc_gene_list_read(tc_pool *pool, const char *path, const tc_data *data,
                            tc_strings *warnings, tc_gene_list *list);

#endif
