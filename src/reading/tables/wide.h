/* Wide tables: the formats with a preamble, and the rows that are not genes. */
#ifndef TC_TABLES_WIDE_H
#define TC_TABLES_WIDE_H

#include "reading/tables/frame.h"

/* Any wide table: plain, GCT, PCL, CDT, GEO series matrix, featureCounts or Mfuzz's. */
tc_status tc_frame_from_wide(tc_reading *reading, const tc_records *records, tc_frame *frame);

#endif
