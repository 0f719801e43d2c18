/* The files of the Gene Expression Omnibus: series matrices, and SOFT for a data set or a series.
 */
#ifndef TC_LAYOUTS_GEO_H
#define TC_LAYOUTS_GEO_H

#include "reading/layouts/frame.h"

/* Where the one table is. */
tc_extent tc_geo_find_table(tc_reading *reading, tc_layout layout);
/* Gives the frame the titles, characteristics and subsets in the first `lines` records. */
void tc_geo_describe(tc_reading *reading, size_t lines, tc_frame *frame);
/* A series in SOFT, which has a table for each sample. */
tc_frame tc_frame_from_family(tc_reading *reading, tc_layout layout);

#endif
