/* All that is said of the samples, as one table with a row for each: the columns of the sample
 * sheet, and then the attributes that the data's own file has. */
#ifndef TC_SAMPLES_DESCRIPTION_H
#define TC_SAMPLES_DESCRIPTION_H

#include "reading/layouts/factors.h"
#include "reading/samples/sheet.h"
#include "reading/times/name_rules.h"

typedef struct {
    const tc_frame *frame;
    tc_grid grid;
    tc_factors factors;
    bool from_sheet;
    tc_named named;       /* what the names say, by row */
    const char *baseline; /* --baseline, or the condition that stands for a blank one; or NULL */
} tc_input_description;

/* Finds the columns' roles, and sets each sample's row, replicate, groups, library and size factor.
 * What a sample has already, it keeps. `sheet` may be NULL. */
void tc_description_build(tc_reading *reading, const tc_frame *frame, const tc_sheet *sheet,
                          tc_samples *samples, tc_input_description *description);

/* Sets the samples' conditions, if the description has any. The times must be set. */
void tc_description_conditions(tc_reading *reading, tc_input_description *description,
                               tc_samples *samples);

#endif
