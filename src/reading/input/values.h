/* Reads the samples' values. The decimal mark is settled for the whole file, never field by field.
 */
#ifndef TC_INPUT_VALUES_H
#define TC_INPUT_VALUES_H

#include "reading/input/samples.h"

/* The samples' values, a row a gene. */
tc_status tc_values_read(tc_reading *reading, const tc_frame *frame, const tc_samples *samples,
                         double **values);

#endif
