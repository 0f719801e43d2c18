/* The marks inside a plot. */
#include "results/report/plot.h"

#include <math.h>

/* Many viewers have fixed-point coordinates, which a far point would overflow. */
static double bounded_share(const tc_axis *axis, double value)
{
    double share = axis->log && value <= 0 ? -INFINITY : tc_axis_share(axis, value);
    return isnan(share) ? share : fmin(fmax(share, -100), 100);
}

double tc_plot_x(const tc_plot *plot, double x)
{
    return plot->area.x + plot->area.width * bounded_share(&plot->x, x);
}

double tc_plot_y(const tc_plot *plot, double y)
{
    return plot->area.y + plot->area.height * (1 - bounded_share(&plot->y, y));
}

static bool is_inside(const tc_plot *plot, double x, double y)
{
    return fabs(tc_axis_share(&plot->x, x) - 0.5) <= 0.5 + 1e-9 &&
           fabs(tc_axis_share(&plot->y, y) - 0.5) <= 0.5 + 1e-9;
}

/* A clip slows a viewer down, and hinders editing, so only a mark that leaves the panel gets one.
 */
static bool any_stray(const tc_plot *plot, const double *x, const double *y, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (!isnan(y[i]) && !is_inside(plot, x[i], y[i]))
            return true;
    return false;
}

static void line_to(const tc_plot *plot, double x, double y)
{
    if (!isnan(x) && !isnan(y))
        tc_canvas_point(plot->canvas, tc_plot_x(plot, x), tc_plot_y(plot, y));
}

void tc_plot_line(const tc_plot *plot, const double *x, const double *y, size_t count, tc_pen pen)
{
    plot->canvas->clip = any_stray(plot, x, y, count) ? &plot->area : NULL;
    for (size_t i = 0; i < count; i++)
        line_to(plot, x[i], y[i]);
    tc_canvas_stroke(plot->canvas, pen);
    plot->canvas->clip = NULL;
}

void tc_plot_points(const tc_plot *plot, const double *x, const double *y, size_t count, tc_pen pen)
{
    for (size_t i = 0; i < count; i++)
        if (is_inside(plot, x[i], y[i]))
            tc_canvas_mark(plot->canvas, tc_plot_x(plot, x[i]), tc_plot_y(plot, y[i]), pen);
}

void tc_plot_band(const tc_plot *plot, const double *x, const double *lower, const double *upper,
                  size_t count, tc_colour colour)
{
    bool strays = any_stray(plot, x, lower, count) || any_stray(plot, x, upper, count);
    plot->canvas->clip = strays ? &plot->area : NULL;
    for (size_t i = 0; i < count; i++)
        line_to(plot, x[i], upper[i]);
    for (size_t i = count; i > 0; i--)
        line_to(plot, x[i - 1], lower[i - 1]);
    tc_canvas_fill(plot->canvas, colour);
    plot->canvas->clip = NULL;
}

void tc_plot_bar(const tc_plot *plot, double x0, double x1, double y0, double y1, tc_colour colour)
{
    if (isnan(x0) || isnan(x1) || isnan(y0) || isnan(y1))
        return;
    tc_plot_band(plot, (double[]){x0, x1}, (double[]){y0, y0}, (double[]){y1, y1}, 2, colour);
}

void tc_plot_error_bar(const tc_plot *plot, double x, double low, double high, tc_pen pen)
{
    const double y[] = {low, high}, cap = 2, middle = tc_plot_x(plot, x);
    tc_plot_line(plot, (double[]){x, x}, y, 2, pen);
    for (size_t i = 0; i < 2 && low != high; i++)
        if (is_inside(plot, x, y[i]))
            tc_canvas_line(plot->canvas, middle - cap, tc_plot_y(plot, y[i]), middle + cap,
                           tc_plot_y(plot, y[i]), pen);
}

void tc_plot_mark_x(const tc_plot *plot, double x, tc_pen pen)
{
    tc_plot_line(plot, (double[]){x, x}, (double[]){plot->y.low, plot->y.high}, 2, pen);
}

void tc_plot_mark_y(const tc_plot *plot, double y, tc_pen pen)
{
    tc_plot_line(plot, (double[]){plot->x.low, plot->x.high}, (double[]){y, y}, 2, pen);
}
