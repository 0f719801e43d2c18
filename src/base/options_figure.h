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
} tc_figure_settings;

#endif
