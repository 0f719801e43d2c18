/* From a report's description to its view. */
#ifndef TC_REPORT_VIEW_BUILD_H
#define TC_REPORT_VIEW_BUILD_H

#include "results/report/view.h"

tc_status tc_view_build(tc_pool *pool, const tc_report *report, const tc_figure_settings *settings,
                        tc_view *view);

#endif
