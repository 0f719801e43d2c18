#include "inference/mcmc/extreme.h"

/* Draws the gene's cluster c with probability proportional to
 *
 *     exp(inverse temperature * (score(c with the gene) - score(c without it)))
 *
 * as the c whose log weight is largest once standard Gumbel noise is added, which cannot overflow.
 * Returns whether the gene moved. */
static bool update_gene(tc_chain *chain, size_t gene)
{
    tc_state *state = &chain->state;
    size_t from = state->slot[gene], chosen = from;
    tc_marginal left = tc_state_without(state, gene);
    /* The first empty slot comes after those in use. A singleton has it already. */
    size_t choices = state->count + (state->cluster[from].size > 1);

    double largest = -INFINITY;
    for (size_t k = 0; k < choices; k++) {
        size_t slot = state->order[k];
        double gain = slot == from
                          ? state->cluster[from].score - left.score
                          : tc_state_with(state, slot, gene).score - state->cluster[slot].score;
        double noisy =
            chain->inverse_temperature * gain - log(-log(tc_random_uniform(&chain->random)));
        if (noisy > largest) {
            largest = noisy;
            chosen = slot;
        }
    }

    if (chosen != from)
        tc_state_move(state, gene, chosen, left, tc_state_with(state, chosen, gene));
    return chosen != from;
}

bool tc_extreme_update(tc_chain *chain)
{
    const tc_kernel *kernel = chain->state.kernel;
    size_t found = 0, moved = 0;
    for (size_t gene = 0; gene < kernel->genes; gene++) {
        if (tc_is_extreme(kernel, kernel->t[gene])) {
            found++;
            moved += update_gene(chain, gene);
        }
    }
    chain->counts.taken[TC_MOVE_GENE] += moved;

    /* A huge gene that leaves a cluster leaves only rounding error in its running sums. */
    if (moved > 0)
        tc_state_rebuild(&chain->state);
    return found > 0;
}
