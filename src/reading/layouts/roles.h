/* Tells the ids and the annotations from the samples. */
#ifndef TC_LAYOUTS_ROLES_H
#define TC_LAYOUTS_ROLES_H

#include "reading/layouts/frame.h"

extern const tc_guess tc_id_rules[];

/* Sets the frame's roles and genes, and removes the rows that are controls. */
void tc_roles_assign(tc_reading *reading, tc_frame *frame);

/* Whether so many items of --times fit: one for each sample, and perhaps for the named columns that
 * are empty. */
bool tc_times_fit(const tc_frame *frame, size_t items);

#endif
