/* The jobs of the Bayesian method. All but the first open the run in the vector "folder". */
#ifndef BRIDGE_RUN_JOBS_H
#define BRIDGE_RUN_JOBS_H

#include "call.h"

/* Clusters the table, and saves the run in the option "output". */
tc_status job_sample(bridge_call *call);

/* Selects the clusters anew, or tests them for gene sets, and saves the run in "output". */
tc_status job_summarize(bridge_call *call);

/* Sets call->run, with the clusters that it had. Their warnings are not repeated. */
tc_status open_summarized(bridge_call *call);

tc_status job_assign(bridge_call *call);
tc_status job_membership(bridge_call *call);
tc_status job_draws(bridge_call *call);
tc_status job_pairs(bridge_call *call);

#endif
