/* Long tables: a line for each value, with its gene and its time or sample. */
#ifndef TC_TABLES_LONG_H
#define TC_TABLES_LONG_H

#include "reading/tables/frame.h"

/* `header` is from tc_long_header. */
tc_status tc_frame_from_long(tc_reading *reading, const tc_records *records, size_t header,
                             tc_frame *frame);

#endif
