/* report.html: one file that needs nothing else. */
#ifndef TC_REPORT_PAGE_H
#define TC_REPORT_PAGE_H

#include "results/report/page_content.h"

/* A tc_writer of a tc_page. */
tc_status tc_page_write(FILE *file, const void *content);

#endif
