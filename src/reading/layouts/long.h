/* Long tables: a line for each value, with its gene and its time or sample. */
#ifndef TC_LAYOUTS_LONG_H
#define TC_LAYOUTS_LONG_H

#include "reading/layouts/frame.h"

tc_frame tc_frame_from_long(tc_reading *reading, tc_layout layout);

#endif
