/* Which groups the overview shows, and in which order. */
#ifndef TC_REPORT_OVERVIEW_ROWS_H
#define TC_REPORT_OVERVIEW_ROWS_H

#include "results/report/view.h"

/* Narrows a list to `rows` groups, in order of peak time. They are large, strong and unlike one
 * another, or have marked genes. */
tc_status tc_overview_choose(tc_pool *pool, const tc_view *view, size_t rows, tc_group_list *list);

#endif
