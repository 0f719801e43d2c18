/* The slow parts of a summary, the repeats, the searches and the null runs, as a job that can be
 * stopped. In a run with a folder, it goes on from what an earlier job for the same summary had
 * finished. */
#ifndef TC_RUN_SUMMARY_JOB_H
#define TC_RUN_SUMMARY_JOB_H

#include "jobs/run/run.h"

/* Builds the record's summary, with q-values if the settings ask for null runs. `keep` is that of
 * tc_summary_plan. Reports progress from `from` on. */
tc_status tc_summary_job_run(tc_run *run, const bool *keep, double from);

#endif
