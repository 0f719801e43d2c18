/* report.html and figures/, from a description that suits any clustering method. */
#ifndef TC_REPORT_REPORT_H
#define TC_REPORT_REPORT_H

#include "results/report/description.h"

/* Writes the page and its figures to a folder, all or nothing. Figures of other formats stay. */
tc_status tc_report_write(tc_context *context, const char *path, const tc_report *report,
                          const tc_figure_settings *settings);

/* Removes the page, and the figures that were written with it. Call it when tables are replaced. */
tc_status tc_report_clear(tc_context *context, const char *path);

#endif
