/* What follows a summary: the descriptions of its groups, and their gene sets. */
#ifndef TC_RUN_DESCRIBE_H
#define TC_RUN_DESCRIBE_H

#include "jobs/run/run.h"

/* Refuses a "reference" that is none of the run's conditions. */
tc_status tc_reference_check(const tc_run *run, const tc_options *options);

/* Describes the clusters and modules of a new summary. */
tc_status tc_summary_describe(tc_run *run);

/* Refuses a run that has no summary. The run may be NULL. */
tc_status tc_summary_need(const tc_run *run);

#endif
