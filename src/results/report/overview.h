/* The figure that opens the report: a row for each of the main modules, in order of peak time. */
#ifndef TC_REPORT_OVERVIEW_H
#define TC_REPORT_OVERVIEW_H

#include "results/report/gallery.h"

/* The rows are the clusters that the user named, or else modules, or else clusters. */
tc_status tc_gallery_add_overview(tc_pool *pool, const tc_view *view, tc_gallery *gallery);

#endif
