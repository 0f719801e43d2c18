/* How a view lays out its conditions and times. */
#ifndef TC_REPORT_STRIPS_H
#define TC_REPORT_STRIPS_H

#include "results/report/heat.h"
#include "results/report/view.h"

/* Fills in the view's strips, pairs, points, axes and names of cells. It needs its timeline. */
tc_status tc_strips_lay_out(tc_pool *pool, const tc_figure_settings *settings, tc_view *view);

tc_colour tc_condition_colour(size_t strip);

/* The horizontal axis of a strip, which covers the times of all. Overlaid strips share the ticks of
 * the one with most times. */
tc_axis tc_time_axis(const tc_view *view, const tc_strip *strip, bool by_rank);

/* A strip's part of a box that has a column for each cell. */
tc_box tc_strip_box(const tc_view *view, const tc_strip *strip, tc_box box);

/* Fills such a box with a heat map. `values` has a column for each cell. */
tc_status tc_strips_draw_heat(tc_canvas *canvas, const tc_view *view, tc_box box, tc_matrix values,
                              tc_shading shading);

#endif
