/* The options of the report and the figures. */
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
    bool no_report;
    size_t format, dpi;
    size_t time_axis; /* TC_TIME_RANK or TC_TIME_REAL */
    const char *time_unit;
} tc_figure_settings;

#endif
