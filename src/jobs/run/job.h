/* Sampling as a job that can be stopped: checkpoints, and chains that run on their own. */
#ifndef TC_RUN_JOB_H
#define TC_RUN_JOB_H

#include "jobs/run/run.h"

/* Reads "only-chains". */
tc_status tc_job_choose_chains(tc_run *run);

/* Samples, with checkpoints if the run has a folder. A whole run is then measured, as by
 * tc_verdict_measure. */
tc_status tc_job_sample(tc_run *run);

/* Writes the checkpoint that tc_job_sample has left out in view of a short summary, if it has. */
tc_status tc_job_catch_up(tc_run *run);

tc_status tc_job_save_chains(tc_run *run);

/* Locks what the run will write in its folder, if it has one, or refuses if another process is
 * writing that. The check refuses alike, but writes nothing. */
tc_status tc_job_lock(tc_run *run);

tc_status tc_job_check_lock(tc_run *run);

/* The name of the run's checkpoint in its folder. */
tc_status tc_job_checkpoint_name(tc_pool *pool, const tc_settings *settings, const char **name);

#endif
