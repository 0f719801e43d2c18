/* The settings of the report and the figures. */
#ifndef TC_REPORT_SETTINGS_H
#define TC_REPORT_SETTINGS_H

#include <stdbool.h>
#include <stddef.h>

#include "inference/model/settings.h"

typedef enum {
    TC_FORMAT_SVG,
    TC_FORMAT_PDF,
    TC_FORMAT_PNG,
    TC_FORMATS,
    TC_FORMAT_ALL = TC_FORMATS
} tc_format;
#define TC_FORMAT_WORDS "svg|pdf|png|all"

typedef enum {
    TC_VALUES_SCALED,
    TC_VALUES_DATA
} tc_value_axis;
#define TC_VALUE_AXIS_WORDS "scaled|data"

typedef struct {
    bool no_report;
    tc_format format;
    size_t dpi;
    tc_time_scale time_axis;
    const char *time_unit, *time_label;
    tc_value_axis value_axis;
    const char *only_clusters, *mark_genes;
    size_t threads;
} tc_figure_settings;

#endif
