/* The figures of the chains' traces. */
#ifndef TC_REPORT_TRACES_H
#define TC_REPORT_TRACES_H

#include "results/report/gallery.h"

tc_status tc_gallery_add_traces(tc_gallery *gallery);

/* What a trace is called on an axis. */
const char *tc_trace_title(size_t column);

#endif
