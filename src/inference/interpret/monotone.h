/* Curves as they are drawn. Between the sampled times the model's own mean can swing far beyond the
 * values on either side, and its band swells. A drawn line only rises or only falls there. */
#ifndef TC_INTERPRET_MONOTONE_H
#define TC_INTERPRET_MONOTONE_H

#include "inference/interpret/bands.h"

/* Keeps the values at the sampled times, and the listed contrasts, and joins them by monotone
 * cubics.
 */
tc_status tc_bands_join(tc_context *context, const tc_time_grid *grid,
                        const tc_contrasts *contrasts, tc_bands *bands);

#endif
