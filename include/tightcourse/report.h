/* A run's page and its figures. */
#ifndef TIGHTCOURSE_REPORT_H
#define TIGHTCOURSE_REPORT_H

#include "tightcourse/graphics.h"
#include "tightcourse/run.h"

/* Writes report.html and figures/ to the folder of a run that has been summarized, all or nothing.
 * Options: "figure-format", "figure-dpi", "time-axis", "time-unit", "time-label", "value-axis",
 * "only-clusters", "mark-genes", "threads". */
TC_API tc_status tc_run_report(const tc_run *run, const tc_options *options);

/* Gives the graphics of figures/overview to `draw`; the run needs no folder. *width, at least 400,
 * and *height are in points, and a 0 asks for the size of the file. They are replaced by the size
 * that is used, which is higher if the rows need it. With `draw` NULL, only that happens.
 * Options: "time-unit", "only-clusters", "mark-genes". */
TC_API tc_status tc_run_overview(const tc_run *run, const tc_options *options, double *width,
                                 double *height, tc_graphic_callback draw, void *user);

#endif
