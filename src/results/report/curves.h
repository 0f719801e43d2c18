/* A group's genes and its curve on a plot, for the panels and the overview. */
#ifndef TC_REPORT_CURVES_H
#define TC_REPORT_CURVES_H

#include "results/report/view.h"

/* The horizontal axis of a strip, which covers the times of all. Overlaid strips share the ticks of
 * the one with most times. */
tc_axis tc_time_axis(const tc_view *view, const tc_strip *strip);

/* How many of a group's genes get a line. */
size_t tc_most_lines(const tc_view *view);

/* Widens a vertical axis to take in the curve with its band, and the genes' lines. */
void tc_cover_curve(const tc_view *view, const tc_view_group *group, tc_axis *y);
void tc_cover_genes(const tc_view *view, const tc_view_group *group, tc_axis *y);

tc_status tc_draw_genes(const tc_plot *plot, const tc_view *view, const tc_view_group *group,
                        const tc_strip *strip, tc_colour colour);
tc_status tc_draw_curve(const tc_plot *plot, const tc_view *view, const tc_view_group *group,
                        const tc_strip *strip, tc_pen pen);

/* The same for the differences of the other conditions from the reference. */
void tc_cover_differences(const tc_view *view, const tc_view_group *group, tc_axis *y);
tc_status tc_draw_differences(const tc_plot *plot, const tc_view *view, const tc_view_group *group);

/* A key to the conditions' colours, from strip `first` on. */
tc_status tc_draw_condition_key(tc_canvas *canvas, const tc_view *view, size_t first, tc_box box);

#endif
