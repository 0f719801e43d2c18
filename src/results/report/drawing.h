/* A figure is one drawing routine, which gives its graphics to any device:
 *
 *     static tc_status draw(tc_canvas *canvas, const void *content)
 *     {
 *         const scores *s = content;
 *         tc_axis x = tc_axis_named("Clusters"), y = tc_axis_named("Gap");
 *         tc_axis_cover(&x, s->k, s->count);
 *         tc_axis_cover(&y, s->gap, s->count);
 *         tc_plot plot = tc_plot_open(canvas, canvas->page, NULL, x, tc_axis_padded(y, 0.05));
 *         tc_plot_line(&plot, s->k, s->gap, s->count, tc_pen_series(0));
 *         return TC_OK;
 *     }
 *
 *     tc_figure figure = {"gap", TC_ONE_COLUMN, 170, draw, .content = &found};
 *     TC_TRY(tc_figure_save(&folder, &figure, &settings.figure));
 */
#ifndef TC_REPORT_DRAWING_H
#define TC_REPORT_DRAWING_H

#include "results/report/canvas.h"

/* The widths that journals print, 89 and 180 mm, and a full page's height, in points. */
#define TC_ONE_COLUMN 252.0
#define TC_TWO_COLUMNS 510.0
#define TC_FULL_PAGE 660.0

typedef struct {
    const char *name; /* the file's, without folder or extension */
    double width, height;
    tc_status (*draw)(tc_canvas *canvas, const void *content);
    const void *content;
    const char *title, *legend; /* needed only in a report */
} tc_figure;

static inline tc_status tc_figure_draw(tc_context *context, const tc_figure *figure,
                                       tc_graphic_callback device, void *user)
{
    TC_SCRATCH(scratch, context);
    tc_canvas canvas = {&scratch, {0, 0, figure->width, figure->height}, device, .user = user};
    TC_TRY(figure->draw(&canvas, figure->content));
    return canvas.status;
}

#endif
