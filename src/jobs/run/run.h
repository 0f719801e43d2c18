/* A run: what it holds, and its lifetime. steps.c takes it from data to results. */
#ifndef TC_RUN_RUN_H
#define TC_RUN_RUN_H

#include "inference/tight/halves.h"
#include "results/store/lock.h"
#include "results/store/record.h"
#include "tightcourse/run.h"

struct tc_run {
    tc_pool pool;
    tc_pool summary_pool, fitted_pool;
    tc_data *own_data; /* of a run that was opened */
    tc_run_record record;
    tc_problem problem;
    tc_scaling scaling; /* zeros, or that of the run whose fit this one takes over */
    tc_start start;
    tc_fitted_model fitted; /* without a kernel until tc_run_need_fitted_model */
    tc_halves halves; /* of the present draws and selection; without genes until they are found */
    bool *wanted;     /* by chain: those of "only-chains"; NULL for a whole run */
    tc_lock lock;     /* held from the start of sampling until the run is saved */
    bool resumed;
    bool sampled; /* every chain is complete */
    bool chains_saved;
    bool checkpoint_behind; /* the sampling has ended, and its checkpoint lacks the last sweeps */
    double sample_share;    /* of the progress: what sampling took of it in this process */
};

/* A run with a copy of the options, and nothing else. Free it with tc_run_free, even on failure. */
tc_status tc_run_new(tc_context *context, const tc_options *options, tc_run **run);

/* These change an option, and the settings with it. The second leaves one that has a value. */
tc_status tc_run_set_count(tc_run *run, const char *name, size_t count);
tc_status tc_run_suggest_count(tc_run *run, const char *name, size_t count);

/* Builds `fitted`, unless the run has it. The parameters must be final. It is large, so a summary
 * ends by dropping it. */
tc_status tc_run_need_fitted_model(tc_run *run);
void tc_run_drop_fitted_model(tc_run *run);

/* Drops what was found in the draws, as there will be more of them. */
void tc_run_forget_findings(tc_run *run);

static inline void tc_run_release(tc_run **run)
{
    tc_run_free(*run);
}

/* Declares a run that is freed on every way out of the scope. */
#define TC_RUN(name) tc_run *(name) __attribute__((cleanup(tc_run_release))) = NULL

#endif
