/* The options of the report, the figures and the convergence experiments. */
#ifndef TC_BASE_OPTIONS_FIGURE_H
#define TC_BASE_OPTIONS_FIGURE_H

#include <stdbool.h>
#include <stddef.h>

enum {
    TC_FORMAT_SVG,
    TC_FORMAT_PDF,
    TC_FORMAT_PNG,
    TC_FORMATS,
    TC_FORMAT_ALL = TC_FORMATS
};

typedef struct {
    const char *experiments, *subset_sizes, *profile;
    size_t scan_sweeps, subsets, max_steps, uniform_draws;
} tc_converge_settings;

typedef struct {
    bool no_report;
    size_t format, dpi;
    size_t time_axis; /* TC_TIME_RANK or TC_TIME_REAL */
    const char *time_unit;
    tc_converge_settings converge;
} tc_figure_settings;

#endif
