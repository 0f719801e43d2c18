/* From a problem to its draws: the first fit, the scan if it is asked for, warm-up, and sampling.
 */
#ifndef TC_MCMC_SAMPLE_H
#define TC_MCMC_SAMPLE_H

#include "inference/mcmc/scan.h"
#include "inference/mcmc/short_chains.h"

/* A sample at any stage. It starts as zeros. */
typedef struct {
    tc_parameters parameters;
    bool guessed; /* the first fit, with adaptive's pilot, is in `parameters` */
    bool scanned;
    tc_scan_row scan[TC_SCAN_ROWS];
    tc_warmup warmup;
    size_t chains;
    tc_snapshot *snapshot; /* by chain; NULL until they have started */
    tc_draws *chain;
    bool thinning_grows; /* with the chains' length, as the caller gave no "thin" */
} tc_sample;

/* Makes room for the settings' chains and all their draws. It keeps the chains that are there. */
tc_status tc_sample_reserve(tc_pool *pool, const tc_profiles *profiles,
                            const tc_mcmc_settings *settings, tc_sample *sample);

/* Why a sampler offers its sample for saving. */
typedef enum {
    TC_PAUSE_ROUND,
    TC_PAUSE_WARMED,
    TC_PAUSE_CANCELLED
} tc_pause;

typedef struct {
    const tc_problem *problem;
    const tc_mcmc_settings *settings;
    const tc_start *start;
    const bool *wanted; /* by chain: those to run after the warm-up; NULL for all */
    double share;       /* progress runs from `from` to this */
    tc_status (*pause)(void *user, tc_pause reason); /* may be NULL */
    void *user;
    double from;
    tc_ensemble *kept; /* holds the short chains' kernel for the next call; may be NULL */
} tc_plan;

/* Takes the sample from wherever it is to its end. The result does not depend on the stops. */
tc_status tc_sample_run(tc_pool *pool, const tc_plan *plan, tc_sample *sample);

/* Fits the parameters as far as the scan needs them, and scans with the chains and sweeps of
 * `walks`. Leaves log rho at the scan's choice. */
tc_status tc_sample_scan(tc_pool *pool, const tc_problem *problem, const tc_mcmc_settings *settings,
                         const tc_mcmc_settings *walks, double share, tc_sample *sample);

#endif
