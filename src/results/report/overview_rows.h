/* Which groups the overview shows, and in which order. */
#ifndef TC_REPORT_OVERVIEW_ROWS_H
#define TC_REPORT_OVERVIEW_ROWS_H

#include "results/report/view.h"

enum {
    TC_OVERVIEW_ROWS = 18 /* what one screen holds */
};

/* Chooses up to TC_OVERVIEW_ROWS of the `count` groups, large, strong and unlike one another, and
 * puts them in order of peak time. */
tc_status tc_overview_choose(tc_pool *pool, const tc_view *view, const tc_view_group *const *group,
                             size_t count, const tc_view_group ***row, size_t *rows);

#endif
