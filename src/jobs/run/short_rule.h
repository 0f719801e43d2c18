/* How many short chains a run makes.
 *
 * A run has short chains if it has the option "max-chains". Its option "chains" is then the check
 * that it is on its way to, or has stopped at. So at any moment it is an ordinary run of that many
 * chains, and is stored as one. */
#ifndef TC_RUN_SHORT_RULE_H
#define TC_RUN_SHORT_RULE_H

#include "jobs/run/run.h"

/* Gives a new run short chains, if its options or its table call for them. */
tc_status tc_short_rule_begin(tc_run *run);

/* Whether this rule decides where the run ends. A cap on the sweeps takes over from it. */
static inline bool tc_short_rule_applies(const tc_mcmc_settings *mcmc)
{
    return mcmc->max_chains && !mcmc->max_sweeps;
}

/* An agreement so low that the rule goes on without measuring it more exactly. It is -infinity
 * where the rule cannot go on. */
double tc_short_rule_hopeless(const tc_mcmc_settings *mcmc);

/* Why the run ends where it is. Its facts must have the agreement. */
tc_stop tc_short_rule_judge(const tc_run_record *record);

/* Makes room for the chains of the next check. */
tc_status tc_short_rule_go_on(tc_run *run);

/* Gives a resumed run the caller's cap, if that is higher. */
tc_status tc_short_rule_change(tc_run *run, size_t max_chains);

#endif
