/* A run's page and its figures. */
#ifndef TIGHTCOURSE_REPORT_H
#define TIGHTCOURSE_REPORT_H

#include "tightcourse/run.h"

/* Writes report.html and figures/ to the folder of a run that has been summarized, all or nothing.
 * Options: "figure-format", "figure-dpi", "time-axis", "time-unit", "threads". */
TC_API tc_status tc_run_report(const tc_run *run, const tc_options *options);

/* Removes the page and its figures, and nothing else, from the run's folder. Call it after saving
 * other tables than those that they show. */
TC_API tc_status tc_run_remove_report(const tc_run *run);

#endif
