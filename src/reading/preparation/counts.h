/* Raw counts: size factors, a filter, and a log that evens out the variance. Replicates are summed
 * in the order of their values, so that the order of the file's columns changes no digit. */
#ifndef TC_PREPARATION_COUNTS_H
#define TC_PREPARATION_COUNTS_H

#include "reading/columns/reading.h"
#include "reading/data/data.h"

/* If `run` is not NULL, its size factors and its law of the variance are taken over. */
tc_status tc_counts_prepare(tc_reading *reading, const tc_data *run, tc_data *data);

#endif
