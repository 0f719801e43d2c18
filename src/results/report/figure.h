/* Figures as files of SVG, PDF or PNG. */
#ifndef TC_REPORT_FIGURE_H
#define TC_REPORT_FIGURE_H

#include "results/report/plot.h"
#include "results/report/settings.h"
#include "results/store/buffer.h"
#include "results/store/folder.h"

/* Stages figures/NAME.svg, or the formats that the settings ask for. Commit the folder after. */
tc_status tc_figure_save(tc_folder *folder, const tc_figure *figure,
                         const tc_figure_settings *settings);

/* The same in two steps, of which the first is safe on any thread. */
typedef struct {
    tc_buffer file[TC_FORMATS]; /* empty where it is not asked for */
    uint32_t missing;           /* a character that no font has, or 0 */
} tc_rendering;

tc_status tc_figure_render(tc_pool *pool, const tc_figure *figure,
                           const tc_figure_settings *settings, tc_rendering *rendering);
tc_status tc_figure_stage(tc_folder *folder, const char *name, const tc_rendering *rendering);

/* The path within a folder of a figure's file. */
typedef struct {
    char text[96];
} tc_figure_path;
tc_figure_path tc_figure_path_of(const char *name, size_t format);

/* Removes figures/NAME in every format. */
tc_status tc_figure_remove(tc_folder *folder, const char *name);

#endif
