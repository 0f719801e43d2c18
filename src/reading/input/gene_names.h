/* The genes' symbols and descriptions, from the table or from a file of their own. */
#ifndef TC_INPUT_GENE_NAMES_H
#define TC_INPUT_GENE_NAMES_H

#include "reading/data/data.h"
#include "reading/tables/annotations.h"

/* Sets data->symbol and data->about. `own` has the table's, by row; either may be NULL. What
 * --gene-names gives for a gene goes before that. */
tc_status tc_gene_names_set(tc_reading *reading, const char **const own[TC_ANNOTATIONS],
                            tc_data *data);

#endif
