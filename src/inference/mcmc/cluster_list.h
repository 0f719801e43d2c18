/* Some of a state's clusters, each in a lane. Lane 0 always holds the empty cluster. */
#ifndef TC_MCMC_CLUSTER_LIST_H
#define TC_MCMC_CLUSTER_LIST_H

#include "inference/mcmc/state.h"
#include "inference/model/lanes.h"

typedef struct {
    tc_lanes lanes;
    uint32_t *slot; /* by lane, from 1 */
    uint32_t *lane; /* by slot; 0 for a cluster that is not listed */
} tc_cluster_list;

tc_status tc_cluster_list_create(tc_pool *pool, const tc_kernel *kernel, tc_cluster_list *list);

/* Lists all clusters of the state. */
void tc_cluster_list_load(tc_cluster_list *list, const tc_state *state, double inverse_temperature);

/* Adds, updates or removes one cluster, after a change to it. */
void tc_cluster_list_refresh(tc_cluster_list *list, const tc_state *state, size_t slot,
                             double inverse_temperature);

/* Lists those of `all` whose latest score is at least `floor`. */
void tc_cluster_list_select(tc_cluster_list *list, const tc_cluster_list *all, tc_log_weight floor);

/* Lists a slot's cluster as a lane of `from` describes it, or removes it if it is not `listed`. */
void tc_cluster_list_update(tc_cluster_list *list, size_t slot, bool listed, const tc_lanes *from,
                            size_t lane);

static inline size_t tc_cluster_list_slot(const tc_cluster_list *list, const tc_state *state,
                                          size_t lane)
{
    return lane ? list->slot[lane] : tc_state_free_slot(state);
}

#endif
