/* How a view lays out its conditions and times. */
#ifndef TC_REPORT_STRIPS_H
#define TC_REPORT_STRIPS_H

#include "results/report/view.h"

/* Fills in the view's strips, pairs, axes and names of cells. It needs its timeline. */
tc_status tc_strips_lay_out(tc_pool *pool, tc_view *view);

tc_colour tc_condition_colour(size_t strip);

/* A strip's part of a box that has a column for each cell. */
tc_box tc_strip_box(const tc_view *view, const tc_strip *strip, tc_box box);

#endif
