/* Long tables: a line for each value, with its gene and its time or sample. */
#ifndef TC_LAYOUTS_LONG_H
#define TC_LAYOUTS_LONG_H

#include "reading/layouts/frame.h"
#include "reading/layouts/shape.h"

tc_status tc_frame_from_long(tc_reading *reading, const tc_records *records, tc_layout layout,
                             tc_frame *frame);

#endif
