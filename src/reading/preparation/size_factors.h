/* Size factors: how deeply each sample of a table of counts was sequenced. */
#ifndef TC_PREPARATION_SIZE_FACTORS_H
#define TC_PREPARATION_SIZE_FACTORS_H

#include "reading/columns/reading.h"
#include "reading/data/data.h"

/* Sets data->size_factor from the raw counts, by the method of --size-factors. `origin` says where
 * the factors came from, for the notes. */
tc_status tc_size_factors_estimate(tc_reading *reading, tc_data *data, const char **origin);

#endif
