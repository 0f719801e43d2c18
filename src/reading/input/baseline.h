/* Samples that start the series of several conditions. */
#ifndef TC_INPUT_BASELINE_H
#define TC_INPUT_BASELINE_H

#include "reading/input/samples.h"

/* A sheet may list a sample again: for each lane, which counts once, or for each condition that it
 * is the baseline of. One with two times is refused. */
tc_status tc_baseline_merge_rows(tc_reading *reading, const char *sheet, tc_samples *samples);

/* Applies --baseline, or warns of a condition that has only one time. */
tc_status tc_baseline_share(tc_reading *reading, const char *path, tc_samples *samples);

#endif
