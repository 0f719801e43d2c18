/* The files of the Gene Expression Omnibus: series matrices, and SOFT for a data set or a series.
 */
#ifndef TC_LAYOUTS_GEO_H
#define TC_LAYOUTS_GEO_H

#include "reading/layouts/frame.h"

/* Finds the one table, which the record `at` opens. */
tc_status tc_geo_find_table(tc_reading *reading, const tc_records *records, size_t at,
                            tc_extent *extent);
/* Gives the frame the titles, characteristics and subsets in the first `lines` records. */
tc_status tc_geo_describe(tc_reading *reading, size_t lines, tc_frame *frame);
/* A series in SOFT, which has a table for each sample. */
tc_status tc_frame_from_family(tc_reading *reading, const tc_records *records, tc_frame *frame);

#endif
