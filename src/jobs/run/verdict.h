/* Whether the chains can be trusted: the figures, and what they come to in words. */
#ifndef TC_RUN_VERDICT_H
#define TC_RUN_VERDICT_H

#include "jobs/run/run.h"

/* Diagnoses the chains, and fills in the run's facts about them, except for the words. An agreement
 * under `hopeless` may be measured roughly. */
tc_status tc_verdict_measure(tc_run *run, size_t threads, double hopeless);

/* Puts those facts in words. A bad verdict becomes a warning of the run. */
tc_status tc_verdict_state(tc_run *run);

/* Does both. */
tc_status tc_verdict_pass(tc_run *run, size_t threads);

/* Finds the run's `halves`, unless it has them, and from those the agreement of its facts.
 * Long chains that are grouped by partition need their summary first. */
tc_status tc_verdict_compare_halves(tc_run *run);

/* The part of the verdict that needs a summary: how well another seed would give the clusters. */
tc_status tc_verdict_add_stability(tc_run *run);

#endif
