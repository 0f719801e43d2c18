/* The clusters and modules, for the page. */
#ifndef TC_REPORT_PAGE_GROUPS_H
#define TC_REPORT_PAGE_GROUPS_H

#include "results/report/page_content.h"

/* The members of the page's JSON that hold the groups, and the points of their curves. */
void tc_page_write_groups(FILE *file, const tc_view *view);

#endif
