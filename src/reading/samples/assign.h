/* Finds each sample's time, condition, subject and batch. */
#ifndef TC_SAMPLES_ASSIGN_H
#define TC_SAMPLES_ASSIGN_H

#include "reading/samples/sheet.h"

/* A frame's samples: those of the sheet unless it is NULL, or those that --times keeps, or else
 * all. */
tc_samples tc_samples_list(tc_reading *reading, const tc_frame *frame, const tc_sheet *sheet);

/* The times are the caller's, or from the sheet, the file's own description of its samples, or
 * their names: the first that there is. Replicates are left in the order of their labels. Returns
 * the samples as a sheet would list them: in the file's order, and with a guess where times are
 * unsure. */
tc_samples tc_samples_assign(tc_reading *reading, const tc_frame *frame, const tc_sheet *sheet,
                             tc_samples *samples);

#endif
