/* From a problem to its draws: the first fit, the scan if it is asked for, warm-up, and sampling.
 */
#ifndef TC_MCMC_SAMPLE_H
#define TC_MCMC_SAMPLE_H

#include "mcmc/draws.h"
#include "mcmc/scan.h"

typedef struct {
    tc_parameters parameters;
    bool scanned;
    tc_scan_row scan[TC_SCAN_ROWS];
    size_t chains;
    tc_draws *chain;
} tc_sample;

/* Reports progress from 0 to `share` of the whole. */
tc_status tc_sample_run(tc_pool *pool, const tc_problem *problem, const tc_settings *settings,
                        const tc_start *start, double share, tc_sample *sample);

/* Fits the parameters as far as the scan needs them, and scans with the chains and sweeps of
 * `walks`. Leaves log rho at the scan's choice. */
tc_status tc_sample_scan(tc_context *context, const tc_problem *problem,
                         const tc_settings *settings, const tc_settings *walks, double share,
                         tc_sample *sample);

#endif
