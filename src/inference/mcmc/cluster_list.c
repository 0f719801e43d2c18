#include "inference/mcmc/cluster_list.h"

tc_status tc_cluster_list_create(tc_pool *pool, const tc_kernel *kernel, tc_cluster_list *list)
{
    TC_NEW(pool, list->slot, kernel->genes + 2);
    TC_NEW(pool, list->lane, kernel->genes + 1);
    return tc_lanes_create(pool, kernel->rotation.dims, kernel->genes + 2, &list->lanes);
}

static void clear(tc_cluster_list *list)
{
    for (size_t lane = 1; lane < list->lanes.count; lane++)
        list->lane[list->slot[lane]] = 0;
    list->lanes.count = 1;
}

static size_t append(tc_cluster_list *list, size_t slot)
{
    size_t lane = list->lanes.count++;
    list->slot[lane] = (uint32_t)slot;
    list->lane[slot] = (uint32_t)lane;
    return lane;
}

static void describe(tc_cluster_list *list, size_t lane, const tc_state *state, size_t slot,
                     double inverse_temperature)
{
    const tc_cluster *cluster = &state->cluster[slot];
    const double *sum = tc_state_sum(state, slot);
    tc_lanes_set(&list->lanes, lane, state->kernel, inverse_temperature, cluster->size,
                 (tc_marginal){cluster->posterior_scale, cluster->score}, sum, 0, sum);
}

void tc_cluster_list_load(tc_cluster_list *list, const tc_state *state, double inverse_temperature)
{
    clear(list);
    describe(list, 0, state, tc_state_free_slot(state), inverse_temperature);
    for (size_t position = 0; position < state->count; position++)
        describe(list, append(list, state->order[position]), state, state->order[position],
                 inverse_temperature);
}

void tc_cluster_list_refresh(tc_cluster_list *list, const tc_state *state, size_t slot,
                             double inverse_temperature)
{
    size_t lane = list->lane[slot];
    if (state->cluster[slot].size == 0)
        tc_cluster_list_update(list, slot, false, NULL, 0);
    else
        describe(list, lane ? lane : append(list, slot), state, slot, inverse_temperature);
}

void tc_cluster_list_select(tc_cluster_list *list, const tc_cluster_list *all, tc_log_weight floor)
{
    size_t count = 1;
    clear(list);
    /* The lanes are picked without a branch, and wait in `slot` to be copied. */
    for (size_t lane = 1; lane < all->lanes.count; lane++) {
        list->slot[count] = (uint32_t)lane;
        count += all->lanes.score[lane] >= floor;
    }
    tc_lanes_copy(&list->lanes, 0, &all->lanes, 0);
    while (list->lanes.count < count) {
        size_t lane = list->slot[list->lanes.count];
        tc_lanes_copy(&list->lanes, append(list, all->slot[lane]), &all->lanes, lane);
    }
}

void tc_cluster_list_update(tc_cluster_list *list, size_t slot, bool listed, const tc_lanes *from,
                            size_t lane)
{
    size_t own = list->lane[slot];
    if (listed) {
        tc_lanes_copy(&list->lanes, own ? own : append(list, slot), from, lane);
    } else if (own) {
        size_t last = --list->lanes.count;
        tc_lanes_copy(&list->lanes, own, &list->lanes, last);
        list->slot[own] = list->slot[last];
        list->lane[list->slot[own]] = (uint32_t)own;
        list->lane[slot] = 0;
    }
}
