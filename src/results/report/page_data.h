/* The page's data. */
#ifndef TC_REPORT_PAGE_DATA_H
#define TC_REPORT_PAGE_DATA_H

#include "results/report/view.h"

/* The JSON that the page's script reads. assets/common.js describes it. */
tc_status tc_page_write_data(tc_context *context, FILE *file, const tc_view *view);

#endif
