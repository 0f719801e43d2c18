/* The options of the report and the figures. */
#ifndef TC_BASE_OPTIONS_FIGURE_H
#define TC_BASE_OPTIONS_FIGURE_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    bool no_report;
} tc_figure_settings;

#endif
