/* A group's genes and its curves on a plot. */
#ifndef TC_REPORT_CURVES_H
#define TC_REPORT_CURVES_H

#include "results/report/view.h"

/* How many of a group's genes get a line. */
size_t tc_most_lines(const tc_view *view);

/* Draws the strips `first` to `end` - 1, with every curve above every gene. */
tc_status tc_draw_group(const tc_plot *plot, const tc_view *view, const tc_view_group *group,
                        size_t first, size_t end);

/* Draws the differences of the other conditions from the reference. */
tc_status tc_draw_differences(const tc_plot *plot, const tc_view *view, const tc_view_group *group);

/* Widens a vertical axis to take in what the one or the other draws. */
void tc_cover_group(const tc_view *view, const tc_view_group *group, bool differences, tc_axis *y);

#endif
