#include "mcmc/roster.h"

tc_status tc_roster_create(tc_pool *pool, const tc_kernel *kernel, tc_roster *roster)
{
    TC_NEW(pool, roster->slot, kernel->genes + 2);
    TC_NEW(pool, roster->lane, kernel->genes + 1);
    return tc_lanes_create(pool, kernel->rotation.dims, kernel->genes + 2, &roster->lanes);
}

static void clear(tc_roster *roster)
{
    for (size_t lane = 1; lane < roster->lanes.count; lane++)
        roster->lane[roster->slot[lane]] = 0;
    roster->lanes.count = 1;
}

static size_t append(tc_roster *roster, size_t slot)
{
    size_t lane = roster->lanes.count++;
    roster->slot[lane] = (uint32_t)slot;
    roster->lane[slot] = (uint32_t)lane;
    return lane;
}

static void describe(tc_roster *roster, size_t lane, const tc_state *state, size_t slot,
                     double coldness)
{
    const tc_cluster *cluster = &state->cluster[slot];
    const double *sum = tc_state_sum(state, slot);
    tc_lanes_set(&roster->lanes, lane, state->kernel, coldness, cluster->size,
                 (tc_outcome){cluster->spread, cluster->score}, sum, 0, sum);
}

void tc_roster_load(tc_roster *roster, const tc_state *state, double coldness)
{
    clear(roster);
    describe(roster, 0, state, tc_state_free_slot(state), coldness);
    for (size_t position = 0; position < state->count; position++)
        describe(roster, append(roster, state->order[position]), state, state->order[position],
                 coldness);
}

void tc_roster_refresh(tc_roster *roster, const tc_state *state, size_t slot, double coldness)
{
    size_t lane = roster->lane[slot];
    if (state->cluster[slot].size == 0)
        tc_roster_update(roster, slot, false, NULL, 0);
    else
        describe(roster, lane ? lane : append(roster, slot), state, slot, coldness);
}

void tc_roster_select(tc_roster *roster, const tc_roster *all, tc_tick floor)
{
    size_t count = 1;
    clear(roster);
    /* The lanes are picked without a branch, and wait in `slot` to be copied. */
    for (size_t lane = 1; lane < all->lanes.count; lane++) {
        roster->slot[count] = (uint32_t)lane;
        count += all->lanes.score[lane] >= floor;
    }
    tc_lanes_copy(&roster->lanes, 0, &all->lanes, 0);
    while (roster->lanes.count < count) {
        size_t lane = roster->slot[roster->lanes.count];
        tc_lanes_copy(&roster->lanes, append(roster, all->slot[lane]), &all->lanes, lane);
    }
}

void tc_roster_update(tc_roster *roster, size_t slot, bool listed, const tc_lanes *from,
                      size_t lane)
{
    size_t own = roster->lane[slot];
    if (listed) {
        tc_lanes_copy(&roster->lanes, own ? own : append(roster, slot), from, lane);
    } else if (own) {
        size_t last = --roster->lanes.count;
        tc_lanes_copy(&roster->lanes, own, &roster->lanes, last);
        roster->slot[own] = roster->slot[last];
        roster->lane[roster->slot[own]] = (uint32_t)own;
        roster->lane[slot] = 0;
    }
}
