/* A table whose times are lacking, or unsure. */
#ifndef TC_SAMPLES_UNTIMED_H
#define TC_SAMPLES_UNTIMED_H

#include "reading/samples/description.h"

/* Each sample then stands for itself, with its replicates if the names mark any. Sets `no_times`
 * to the problem and the ways to settle it. Returns the samples with the guess that the names
 * allow. */
tc_samples tc_go_without_times(tc_reading *reading, const tc_input_description *description,
                               tc_samples *samples);

#endif
