/* A figure is one drawing routine, which gives SVG, PDF or PNG:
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
#ifndef TC_REPORT_FIGURE_H
#define TC_REPORT_FIGURE_H

#include "results/report/plot.h"
#include "results/report/settings.h"
#include "results/store/folder.h"

/* The widths that journals print, 89 and 183 mm, and a full page's height, in points. */
#define TC_ONE_COLUMN 252.0
#define TC_TWO_COLUMNS 518.0
#define TC_FULL_PAGE 660.0

typedef struct {
    const char *name; /* the file's, without folder or extension */
    double width, height;
    tc_status (*draw)(tc_canvas *canvas, const void *content);
    const void *content;
    const char *title, *legend; /* needed only in a report */
} tc_figure;

/* A file in memory. */
typedef struct {
    unsigned char *byte;
    size_t count, capacity;
    uint32_t missing; /* a character of the figure that no font has, or 0 */
} tc_buffer;

/* `format` is TC_FORMAT_SVG, _PDF or _PNG, and `dpi` counts for PNG. Safe on any thread. */
tc_status tc_figure_render(tc_pool *pool, const tc_figure *figure, size_t format, size_t dpi,
                           tc_buffer *bytes);

/* Warns of such a character. Not for a helper thread. */
tc_status tc_figure_warn(tc_pool *pool, const char *name, uint32_t missing);

/* Whether the settings ask for files in this format. */
bool tc_figure_wanted(const tc_figure_settings *settings, size_t format);

/* Stages figures/NAME.svg, or the formats that the settings ask for. Commit the folder after. */
tc_status tc_figure_save(tc_folder *folder, const tc_figure *figure,
                         const tc_figure_settings *settings);

/* The same for a figure that is rendered already. */
tc_status tc_figure_stage(tc_folder *folder, const char *name, size_t format, tc_buffer bytes);

/* Removes figures/NAME in every format. */
tc_status tc_figure_remove(tc_folder *folder, const char *name);

/* The path within the folder of a file of that figure, in any format; or NULL. */
tc_status tc_figure_find(tc_folder *folder, const char *name, const char **path);

#endif
