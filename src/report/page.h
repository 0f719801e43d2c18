/* report.html: one file that needs nothing else. */
#ifndef TC_REPORT_PAGE_H
#define TC_REPORT_PAGE_H

#include "report/gallery.h"

typedef struct {
    tc_context *context;
    const tc_view *view;
    const tc_gallery *gallery; /* with an SVG of each figure that has a place */
} tc_page;

/* A tc_writer of a tc_page. */
tc_status tc_page_write(FILE *file, const void *content);

/* The JSON that the page's script reads. assets/common.js describes it. */
tc_status tc_page_write_data(FILE *file, const tc_page *page);

/* The members of that JSON that hold the genes' values. */
tc_status tc_page_write_profiles(FILE *file, const tc_page *page);

#endif
