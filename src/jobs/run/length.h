/* How long the chains run: for a fixed number of sweeps, or by the stopping rule.
 *
 * A run is under the rule if it has the option "max-sweeps". Its option "sweeps" is then the check
 * that the chains are on their way to, or have stopped at. So at any moment it is an ordinary run
 * of that length, and is stored as one. Many short chains follow short_rule.h instead. */
#ifndef TC_RUN_LENGTH_H
#define TC_RUN_LENGTH_H

#include "jobs/run/run.h"

/* Puts a new run, whose caller gave no "sweeps", under the rule if its options call for that. */
tc_status tc_length_begin_rule(tc_run *run);

/* Fills in the chains' options that depend on the sampler and the data. */
tc_status tc_length_fill_defaults(tc_run *run);

/* Why the chains end where they are. They must be complete, and measured by tc_verdict_measure. */
tc_stop tc_length_judge(const tc_run_record *record);

/* Makes the next check the run's length, and thins the draws so far to suit it. */
tc_status tc_length_go_on(tc_run *run);

/* Gives a resumed run the "sweeps", "max-sweeps", "max-chains" and "thin" of the caller, of which 0
 * is not given. They must not shorten it, nor change its thinning. */
tc_status tc_length_change(tc_run *run, const tc_mcmc_settings *given);

/* A guess at the share of the sampling still to come that reaching the present length takes. */
double tc_length_share(const tc_run_record *record);

#endif
