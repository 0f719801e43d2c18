/* Unequal depth of sequencing. Size factors even out the means, but a shallow sample's logs remain
 * noisier and a little lower. If a whole time is shallow, that looks like a shared peak or dip. */
#ifndef TC_PREPARATION_DEPTH_H
#define TC_PREPARATION_DEPTH_H

#include "reading/columns/reading.h"
#include "reading/data/data.h"

/* Warns if depth goes with time or condition, or differs a hundredfold. */
tc_status tc_depth_check(tc_reading *reading, const tc_data *data);

/* Keeps each read of the raw counts with the probability least size factor / its sample's. */
void tc_depth_equalise(tc_data *data);

#endif
