/* The rows of a wide table that are not genes, but describe the samples or sum them up. */
#ifndef TC_LAYOUTS_WIDE_ROWS_H
#define TC_LAYOUTS_WIDE_ROWS_H

#include "reading/layouts/frame.h"

/* The rules for any row, and for those above the first gene. A row that none applies to is a gene.
 */
extern const tc_guess tc_row_rules[], tc_top_row_rules[];

/* Takes them out of the frame's grid, and makes attributes or other names of them. The first
 * `above` rows stood above the header, and the format declares the first `declared` to be no genes.
 */
void tc_wide_rows_sort(tc_reading *reading, size_t above, size_t declared, tc_frame *frame);

#endif
