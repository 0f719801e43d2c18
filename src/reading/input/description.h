/* All that is said of the samples, as one table with a row for each: the columns of the sample
 * sheet, and then the attributes that the data's own file has. */
#ifndef TC_INPUT_DESCRIPTION_H
#define TC_INPUT_DESCRIPTION_H

#include "reading/input/sheet.h"
#include "reading/tables/factors.h"

typedef struct {
    tc_grid grid;
    tc_factors factors;
    bool from_sheet;
} tc_input_description;

/* Finds the columns' roles, and sets each sample's row, replicate, groups and library. `sheet` may
 * be NULL. */
tc_status tc_description_build(tc_reading *reading, const tc_frame *frame, const tc_sheet *sheet,
                               tc_samples *samples, tc_input_description *description);

/* Sets the samples' conditions, if the description has any; `found` says so. The times must be set.
 */
tc_status tc_description_conditions(tc_reading *reading, tc_input_description *description,
                                    tc_samples *samples, bool *found);

/* Lists the columns that play no part, for the notes. */
tc_status tc_description_report(tc_reading *reading, const tc_input_description *description);

#endif
