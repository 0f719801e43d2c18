/* Wide tables, with genes or samples in their rows: plain, GCT, PCL, CDT, GEO's or Perseus's. */
#ifndef TC_LAYOUTS_WIDE_H
#define TC_LAYOUTS_WIDE_H

#include "reading/layouts/frame.h"

tc_frame tc_frame_from_wide(tc_reading *reading, tc_layout layout);

#endif
