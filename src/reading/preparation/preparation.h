/* From values as they were read to values that can be clustered, and the choice of genes. */
#ifndef TC_PREPARATION_PREPARATION_H
#define TC_PREPARATION_PREPARATION_H

#include "reading/data/data.h"
#include "reading/tables/reading.h"

/* Applies --counts or --log2, then --genes, --max-fdr and --top. No row is removed. If the
 * design has groupings, `ungrouped` is made a twin of the data without them; else it is NULL. */
tc_status tc_data_prepare(tc_reading *reading, tc_data *data, tc_data *ungrouped);

#endif
