/* Step 1 of Algorithm 3: the log rho at which the fewest genes are stable under the walk. */
#ifndef TC_MCMC_SCAN_H
#define TC_MCMC_SCAN_H

#include "inference/mcmc/warmup.h"

/* log rho = -10, -8, .., 20. The paper took 3 million steps for 646 genes, twice. */
enum {
    TC_SCAN_ROWS = 16,
    TC_SCAN_SWEEPS = 4600,
    TC_SCAN_CHAINS = 2
};

/* Uses the settings' chains, sweeps, seed and threads. Each sweep is a step of progress. */
tc_status tc_scan_run(tc_context *context, const tc_problem *problem,
                      const tc_mcmc_settings *settings, const tc_parameters *parameters,
                      tc_scan_row rows[TC_SCAN_ROWS]);

/* The row with the fewest stable genes. Of tied rows the middle one, and of two middles the first.
 */
size_t tc_scan_choose(const tc_scan_row rows[TC_SCAN_ROWS]);

#endif
