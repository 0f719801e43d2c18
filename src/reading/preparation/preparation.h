/* From values as they were read to values that can be clustered, and the choice of genes. */
#ifndef TC_PREPARATION_PREPARATION_H
#define TC_PREPARATION_PREPARATION_H

#include "reading/columns/reading.h"
#include "reading/data/data.h"

/* Applies --counts or --log2, then --genes, --max-fdr and --top. No row is removed. If the
 * design has groupings, `ungrouped` is made a twin of the data without them; else it is NULL. */
tc_status tc_data_prepare(tc_reading *reading, tc_data *data, tc_data *ungrouped);

/* Prepares the values as they were read once more, with other settings. `data` must have been
 * through tc_data_prepare. The result lives in `pool`, and shares the ids and design of `data`. */
tc_status tc_data_prepare_again(tc_pool *pool, const tc_data *data,
                                const tc_input_settings *settings, const tc_data **again);

#endif
