/* What report.html is made from. */
#ifndef TC_REPORT_PAGE_CONTENT_H
#define TC_REPORT_PAGE_CONTENT_H

#include "results/report/gallery.h"

typedef struct {
    tc_context *context;
    const tc_view *view;
    const tc_gallery *gallery; /* with an SVG of each figure that has a place */
} tc_page;

#endif
