/* A table whose times are lacking, or in doubt. */
#ifndef TC_INPUT_UNTIMED_H
#define TC_INPUT_UNTIMED_H

#include "reading/input/description.h"
#include "reading/names/named.h"

/* Each sample then stands for itself, with its replicates if the names mark any. Keeps the guess
 * that the names allow, and sets `no_times` to the doubt and the ways to settle it. */
tc_status tc_go_without_times(tc_reading *reading, const tc_frame *frame,
                              const tc_input_description *description, const tc_named *named,
                              tc_samples *samples);

#endif
