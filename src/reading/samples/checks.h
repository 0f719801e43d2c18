/* Warns where the design seems other than it was read: nothing is pooled or split in silence. */
#ifndef TC_SAMPLES_CHECKS_H
#define TC_SAMPLES_CHECKS_H

#include "reading/samples/description.h"

/* The examples are sheets of four samples. */
extern const tc_guess tc_design_rules[];

void tc_design_check(tc_reading *reading, const tc_input_description *description,
                     const tc_samples *samples);

#endif
