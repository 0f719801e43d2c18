/* GMT: a line for each set, with its name, a description unless not `described`, and its genes. */
#ifndef TC_SETS_GMT_H
#define TC_SETS_GMT_H

#include "reading/columns/grid.h"
#include "reading/sets/collection.h"

void tc_gmt_read(tc_reading *reading, tc_gene_sets *sets, char *text, bool described,
                 tc_set_file *file);

#endif
