/* Rank-normalised split R-hat and effective sample sizes, after Vehtari, Gelman, Simpson, Carpenter
 * and Buerkner (2021). */
#ifndef TC_MCMC_DIAGNOSTICS_H
#define TC_MCMC_DIAGNOSTICS_H

#include "inference/mcmc/draws.h"

/* `values` has a row for each chain. */
tc_status tc_diagnose(tc_context *context, tc_matrix values, tc_diagnosis *diagnosis);

/* The nested R-hat of Margossian et al. (2024), where row i belongs to the superchain i mod
 * `superchains`. Rows beyond the last whole multiple are left out. NaN unless there are two
 * superchains of two chains, and the values vary. */
double tc_nested_rhat(tc_matrix values, size_t superchains);

/* One column of the traces of chains of equal length. `superchains` is 0 if they form none. */
tc_status tc_diagnose_trace(tc_context *context, const tc_draws *chain, size_t chains,
                            size_t superchains, tc_trace_column column, tc_diagnosis *diagnosis);

#endif
