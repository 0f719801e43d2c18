/* report.html: one file that needs nothing else. */
#ifndef TC_REPORT_PAGE_H
#define TC_REPORT_PAGE_H

#include "results/report/gallery.h"

/* A tc_writer of a tc_gallery whose figures are drawn. */
tc_status tc_page_write(FILE *file, const void *content);

#endif
