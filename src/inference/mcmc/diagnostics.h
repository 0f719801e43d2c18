/* Rank-normalised split R-hat and effective sample sizes, after Vehtari, Gelman, Simpson, Carpenter
 * and Buerkner (2021). */
#ifndef TC_MCMC_DIAGNOSTICS_H
#define TC_MCMC_DIAGNOSTICS_H

#include "inference/mcmc/draws.h"

/* `values` has a row for each chain. */
tc_status tc_diagnose(tc_context *context, tc_matrix values, tc_diagnosis *diagnosis);

/* One column of the traces of chains of equal length. */
tc_status tc_diagnose_trace(tc_context *context, const tc_draws *chain, size_t chains,
                            tc_trace_column column, tc_diagnosis *diagnosis);

#endif
