/* Gene Ontology annotations in the format GAF 2.x. */
#ifndef TC_SETS_GAF_H
#define TC_SETS_GAF_H

#include "reading/columns/grid.h"
#include "reading/sets/collection.h"

enum {
    TC_GAF_COLUMNS = 15 /* the last two of its 17 are often left off */
};

/* Makes a set of each term, with the genes of its lines that have no NOT. */
void tc_gaf_read(tc_reading *reading, tc_gene_sets *sets, char *text, tc_set_file *file);

#endif
