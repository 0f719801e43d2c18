/* Some of a state's clusters, each in a lane. Lane 0 always holds the empty cluster. */
#ifndef TC_MCMC_ROSTER_H
#define TC_MCMC_ROSTER_H

#include "mcmc/state.h"
#include "model/lanes.h"

typedef struct {
    tc_lanes lanes;
    uint32_t *slot; /* by lane, from 1 */
    uint32_t *lane; /* by slot; 0 for a cluster that is not listed */
} tc_roster;

tc_status tc_roster_create(tc_pool *pool, const tc_kernel *kernel, tc_roster *roster);

/* Lists all clusters of the state. */
void tc_roster_load(tc_roster *roster, const tc_state *state, double coldness);

/* Lists or strikes one cluster, after a change to it. */
void tc_roster_refresh(tc_roster *roster, const tc_state *state, size_t slot, double coldness);

/* Lists those of `all` whose latest score is at least `floor`. */
void tc_roster_select(tc_roster *roster, const tc_roster *all, tc_tick floor);

/* Lists a slot's cluster as a lane of `from` describes it, or strikes it if it is not `listed`. */
void tc_roster_update(tc_roster *roster, size_t slot, bool listed, const tc_lanes *from,
                      size_t lane);

static inline size_t tc_roster_slot(const tc_roster *roster, const tc_state *state, size_t lane)
{
    return lane ? roster->slot[lane] : tc_state_free_slot(state);
}

#endif
