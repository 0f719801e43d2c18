/* Warns where samples that count as replicates seem to be of different conditions. */
#ifndef TC_INPUT_POOLING_H
#define TC_INPUT_POOLING_H

#include "reading/input/description.h"
#include "reading/names/named.h"

/* Looks at the description's unused columns, then at the words in the names, then at the
 * replicates' numbers, and stops at the first that finds something. `named` is by row of the
 * description. */
tc_status tc_pooling_check(tc_reading *reading, const tc_frame *frame,
                           const tc_input_description *description, const tc_named *named,
                           const tc_samples *samples);

#endif
