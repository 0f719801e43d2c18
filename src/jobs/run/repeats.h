/* Analyses simulated repeats of the experiment, for the support of the run's groups. */
#ifndef TC_RUN_REPEATS_H
#define TC_RUN_REPEATS_H

#include "jobs/run/run.h"

/* Gives a new run the default number of repeats. One that was stored without any keeps none. */
tc_status tc_repeats_suggest(tc_run *run);

/* Refuses to select by support without repeats. `changes` are options still to be applied, or NULL.
 */
tc_status tc_selection_check_support(const tc_run *run, const tc_options *changes);

/* Makes room in the record for the draws of the settings' repeats, and keeps those that it has. */
tc_status tc_repeats_reserve(tc_run *run);

/* Finds each repeat's groups under the run's selection, and first samples those that the record has
 * no draws of. Sets the record's `noise_source`; if that is unknown there are no groups. Progress
 * runs from `from` to `to`. `on_sampled` follows each repeat that the caller's thread has sampled.
 */
tc_status tc_repeats_analyse(tc_pool *pool, tc_run *run, double from, double to,
                             tc_status (*on_sampled)(void *user), void *user,
                             tc_repeat_groups *groups);

#endif
