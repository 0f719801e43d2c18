/* Algorithm 1 of Joo, Casella and Hobert (2010). Its proposal is symmetric: a singleton has c - 1
 * places to go, and so has a gene in a larger cluster of the c - 1 that the move leaves. */
#include "inference/mcmc/walk.h"

static size_t propose(const tc_state *state, size_t from, tc_random *random)
{
    const tc_cluster *own = &state->cluster[from];
    if (own->size == 1) {
        size_t position = tc_random_below(random, state->count - 1);
        return state->order[position + (position >= own->position)];
    }
    size_t position = tc_random_below(random, state->count);
    return state->order[position == own->position ? state->count : position];
}

void tc_walk(tc_chain *chain, size_t steps)
{
    tc_state *state = &chain->state;
    size_t genes = state->kernel->genes;
    if (genes < 2)
        return;
    chain->counts.tried[TC_MOVE_GENE] += steps;

    for (; steps > 0; steps--) {
        size_t gene = tc_random_below(&chain->random, genes), from = state->slot[gene];
        size_t to = propose(state, from, &chain->random);
        tc_marginal left = tc_state_without(state, gene), joined = tc_state_with(state, to, gene);
        double log_ratio = chain->inverse_temperature * (left.score - state->cluster[from].score +
                                                         joined.score - state->cluster[to].score);

        /* As exp(-x) < 1 / (1 + x + x^2 / 2), most proposals fail without an exponential. */
        double u = tc_random_uniform(&chain->random);
        if (log_ratio < 0 &&
            (u * (1 + log_ratio * (log_ratio / 2 - 1)) >= 1 || u >= exp(log_ratio)))
            continue;

        tc_state_move(state, gene, to, left, joined);
        chain->moved[gene] = true;
        chain->counts.taken[TC_MOVE_GENE]++;
    }
}
