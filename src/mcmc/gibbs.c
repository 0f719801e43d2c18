/* Collapsed Gibbs sampling. Most genes stay where they are, so a gene is scored against its own
 * cluster without being taken out, and the lanes change only when it moves. */
#include "mcmc/chain.h"

static void load_lane(tc_chain *chain, size_t lane)
{
    const tc_state *state = &chain->state;
    size_t slot = state->order[lane];
    const tc_cluster *cluster = &state->cluster[slot];
    tc_lanes_set(&chain->lanes, state->kernel, lane, cluster->size, tc_state_sum(state, slot),
                 cluster->spread, cluster->score);
}

void tc_gibbs_load(tc_chain *chain)
{
    for (size_t lane = 0; lane <= chain->state.count; lane++)
        load_lane(chain, lane);
    tc_lanes_limit(&chain->lanes, chain->state.count + 1);
}

size_t tc_gibbs_score(tc_chain *chain, size_t gene, tc_outcome left)
{
    const tc_state *state = &chain->state;
    const tc_cluster *own = &state->cluster[state->slot[gene]];
    const double *z = tc_state_gene(state, gene);
    double rest = state->t[gene] - tc_dot(z, z, state->kernel->stride);
    chain->lanes.path->score(&chain->lanes, z, TC_MAX(rest, 0));
    chain->lanes.score[own->position] = own->score - left.score;
    /* For a singleton, the empty cluster is a second way to stay. */
    if (own->size == 1)
        chain->lanes.score[state->count] = TC_IMPOSSIBLE;
    return own->position;
}

void tc_gibbs_move(tc_chain *chain, size_t gene, size_t lane, tc_outcome left)
{
    tc_state *state = &chain->state;
    size_t to = state->order[lane], vacated = state->cluster[state->slot[gene]].position;
    size_t count = state->count;
    tc_state_move(state, gene, to, left, tc_state_with(state, to, gene));
    load_lane(chain, vacated);
    load_lane(chain, state->cluster[to].position);
    if (state->count != count) {
        load_lane(chain, state->count);
        tc_lanes_limit(&chain->lanes, state->count + 1);
    }
}

/* The lane in which the running sum of the weights, leaving out `stay`, passes the target. */
static size_t find_lane(const double *weight, size_t count, size_t stay, double target)
{
    size_t chosen = stay;
    for (size_t lane = 0; lane < count && target >= 0; lane++) {
        bool open = lane != stay && weight[lane] > 0;
        target -= open ? weight[lane] : 0;
        chosen = open ? lane : chosen;
    }
    return chosen;
}

void tc_gibbs(tc_chain *chain)
{
    tc_state *state = &chain->state;
    const tc_lanes *lanes = &chain->lanes;
    size_t genes = state->kernel->genes;
    tc_gibbs_load(chain);
    chain->tally.tried[TC_MOVE_GENE] += genes;
    for (size_t gene = 0; gene < genes; gene++) {
        tc_outcome left = tc_state_without(state, gene);
        size_t stay = tc_gibbs_score(chain, gene, left);
        double total = lanes->path->weigh(lanes, chain->coldness);
        double target = tc_random_uniform(&chain->random) * total - lanes->score[stay];
        size_t lane = find_lane(lanes->score, state->count + 1, stay, target);
        if (lane != stay) {
            tc_gibbs_move(chain, gene, lane, left);
            chain->tally.taken[TC_MOVE_GENE]++;
        }
    }
}
