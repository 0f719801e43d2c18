/* A panel's axes, title and grid. */
#ifndef TC_REPORT_FRAME_H
#define TC_REPORT_FRAME_H

#include "results/report/plot.h"

/* Draws the axes and the title, which may be NULL, with all their text inside the box. */
tc_plot tc_plot_open(tc_canvas *canvas, tc_box box, const char *title, tc_axis x, tc_axis y);

/* Draws the axes around exactly this area, for panels that must line up. */
tc_plot tc_plot_at(tc_canvas *canvas, tc_box area, tc_axis x, tc_axis y);

/* The depth of an axis's ticks and text, outside a side of this length. */
double tc_plot_margin(tc_axis axis, bool vertical, double length);

/* Faint lines at the round values of one axis. Draw them first. */
void tc_plot_grid(const tc_plot *plot, bool of_x);

#endif
