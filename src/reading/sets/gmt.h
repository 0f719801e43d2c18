/* GMT: a line for each set, with its name, a description unless not `described`, and its genes. */
#ifndef TC_SETS_GMT_H
#define TC_SETS_GMT_H

#include "reading/columns/reading.h"
#include "reading/formats/source.h"
#include "reading/sets/collection.h"

tc_status tc_gmt_read(tc_reading *reading, tc_gene_sets *sets, tc_source source, bool described);

#endif
