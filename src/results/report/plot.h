/* A panel with two axes, and marks in the units of those axes. Marks are clipped to the panel.
 * A point that is NaN is left out. */
#ifndef TC_REPORT_PLOT_H
#define TC_REPORT_PLOT_H

#include "base/matrix.h"
#include "results/report/axis.h"
#include "results/report/canvas.h"

typedef struct {
    tc_canvas *canvas;
    tc_box area; /* inside the axes */
    tc_axis x, y;
} tc_plot;

/* From the axes' units to the page's. */
double tc_plot_x(const tc_plot *plot, double x);
double tc_plot_y(const tc_plot *plot, double y);

/* A line bridges the points that are left out. */
void tc_plot_line(const tc_plot *plot, const double *x, const double *y, size_t count, tc_pen pen);
void tc_plot_points(const tc_plot *plot, const double *x, const double *y, size_t count,
                    tc_pen pen);
void tc_plot_band(const tc_plot *plot, const double *x, const double *lower, const double *upper,
                  size_t count, tc_colour colour);

/* A bar in either direction, or any other rectangle. Infinite sides stop at the panel's edge. */
void tc_plot_bar(const tc_plot *plot, double x0, double x1, double y0, double y1, tc_colour colour);

/* An upright line, with a cap across each end. */
void tc_plot_error_bar(const tc_plot *plot, double x, double low, double high, tc_pen pen);

/* A line across the whole panel. */
void tc_plot_mark_x(const tc_plot *plot, double x, tc_pen pen);
void tc_plot_mark_y(const tc_plot *plot, double y, tc_pen pen);

#endif
