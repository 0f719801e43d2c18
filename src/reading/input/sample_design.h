/* Finds each sample's time, condition, subject and batch. */
#ifndef TC_INPUT_SAMPLE_DESIGN_H
#define TC_INPUT_SAMPLE_DESIGN_H

#include "reading/input/samples.h"

/* The times are from --samples, --times, the file's own description of its samples, or their names:
 * the first that there is. Replicates are left in the order of their labels. */
tc_status tc_samples_read(tc_reading *reading, const tc_frame *frame, tc_roles *roles,
                          tc_samples *samples);

#endif
