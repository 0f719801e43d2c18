/* Wide tables, with genes or samples in their rows: plain, GCT, PCL, CDT, GEO's or Perseus's. */
#ifndef TC_LAYOUTS_WIDE_H
#define TC_LAYOUTS_WIDE_H

#include "reading/layouts/frame.h"
#include "reading/layouts/shape.h"

tc_status tc_frame_from_wide(tc_reading *reading, const tc_records *records, tc_layout layout,
                             tc_frame *frame);

#endif
