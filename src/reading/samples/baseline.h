/* Samples that start the series of several conditions. */
#ifndef TC_SAMPLES_BASELINE_H
#define TC_SAMPLES_BASELINE_H

#include "reading/samples/description.h"

/* A sheet may list a sample again: for each lane, which counts once, or for each condition that it
 * is the baseline of. One with two times is refused. */
void tc_baseline_merge_rows(tc_reading *reading, const char *sheet, tc_samples *samples);

/* Shares the description's baseline, or warns of a condition that has only one time. */
void tc_baseline_share(tc_reading *reading, const tc_input_description *description,
                       tc_samples *samples);

#endif
