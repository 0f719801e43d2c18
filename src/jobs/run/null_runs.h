/* Repeats the analysis on tables without clusters, to see what evidence chance can give. */
#ifndef TC_RUN_NULL_RUNS_H
#define TC_RUN_NULL_RUNS_H

#include "inference/tight/null.h"
#include "jobs/run/run.h"

/* About how many times as long the run's null runs take as the rest of it. For the progress. */
double tc_null_runs_cost(const tc_run_record *record);

/* Analyses the tables of `null` that are not done, with progress from `from` on. After each one
 * that the caller's own thread has finished, it calls `on_done`. */
tc_status tc_null_runs(const tc_run *run, double from, tc_null_evidence *null,
                       tc_status (*on_done)(void *user), void *user);

#endif
