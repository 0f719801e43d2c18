/* Figures as files of SVG, PDF or PNG. */
#ifndef TC_REPORT_FIGURE_H
#define TC_REPORT_FIGURE_H

#include "results/report/buffer.h"
#include "results/report/drawing.h"
#include "results/report/plot.h"
#include "results/report/settings.h"
#include "results/store/folder.h"

/* `format` is TC_FORMAT_SVG, _PDF or _PNG, and `dpi` counts for PNG. Safe on any thread. */
tc_status tc_figure_render(tc_pool *pool, const tc_figure *figure, size_t format, size_t dpi,
                           tc_buffer *bytes);

/* Warns of a character that no font has. Not for a helper thread. */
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
