/* Which groups the overview shows, and in which order. */
#ifndef TC_REPORT_OVERVIEW_ROWS_H
#define TC_REPORT_OVERVIEW_ROWS_H

#include "results/report/view.h"

/* Moves `rows` of the `count` groups to the front, in order of peak time. They are large, strong
 * and unlike one another, or have marked genes. */
tc_status tc_overview_choose(tc_context *context, const tc_view *view, const tc_view_group **group,
                             size_t count, size_t rows);

/* The order of peak time, as a tc_comparison of pointers to groups. A flat family is last. */
int tc_by_peak(const void *groups, size_t a, size_t b);

#endif
