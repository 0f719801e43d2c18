/* The files of the Gene Expression Omnibus: series matrices, and SOFT for a data set or a series.
 */
#ifndef TC_TABLES_GEO_H
#define TC_TABLES_GEO_H

#include "reading/tables/frame.h"

/* Finds the one table of a series matrix or a data set. `found` is false for any other file. */
tc_status tc_geo_find_table(tc_reading *reading, const tc_records *records, tc_extent *extent,
                            bool *found);

/* Gives the frame the titles, characteristics and subsets in the first `lines` records. */
tc_status tc_geo_describe(tc_reading *reading, const tc_records *records, size_t lines,
                          tc_frame *frame);

/* Whether the file is a series in SOFT, which has a table for each sample. */
bool tc_geo_is_family(const tc_records *records);
tc_status tc_frame_from_family(tc_reading *reading, const tc_records *records, tc_frame *frame);

#endif
