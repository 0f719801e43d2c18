/* Reads the samples' values, one row per gene. The decimal mark is settled for the whole file,
 * never field by field. */
#ifndef TC_LOAD_VALUES_H
#define TC_LOAD_VALUES_H

#include "reading/samples/samples.h"

void tc_values_read(tc_reading *reading, const tc_frame *frame, const tc_samples *samples);

#endif
