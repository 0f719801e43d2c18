/* --times: an item for each sample, and perhaps for the named columns that are empty. */
#ifndef TC_INPUT_TIMES_OPTION_H
#define TC_INPUT_TIMES_OPTION_H

#include "reading/input/samples.h"

bool tc_times_option_fits(const tc_frame *frame, const tc_roles *roles, size_t items);

/* Sets the samples' times, and removes those whose item is NA. */
tc_status tc_times_option_read(tc_reading *reading, const tc_frame *frame, const tc_roles *roles,
                               const tc_strings *items, tc_samples *samples);

#endif
