/* Split-merge moves (Jain and Neal 2004, doi:10.1198/1061860043001), with the sequential allocation
 * of Dahl and Newcomb (doi:10.1080/00949655.2021.1998502). Two genes drawn at random would seldom
 * lie in clusters worth merging, so here a first anchor gene a chooses the second, b:
 *
 * - A split takes b uniformly from the rest of a's cluster C, and allocates C's genes to A, with a,
 *   and B, with b: once (allocate.h), or many times at once, keeping one (divide.h).
 * - A merge picks another cluster B by a's weight in it, with probability q(B), and b uniformly
 *   from B. It joins B to a's cluster A.
 *
 * Each is the other's reverse. With gain = score(A) + score(B) - score(C) and the inverse
 * temperature beta, the Metropolis-Hastings ratio of a split is
 *
 *                        P(try a merge) * q(B) / |B|
 *     exp(beta * gain) * ------------------------------------------
 *                        P(try a split) * P(allocation) / (|C| - 1)
 *
 * and that of a merge is its inverse. A move is taken if its ratio exceeds a uniform number. The
 * code moves factors to that number's side, so that the costly ones are needed last. */
#include "inference/mcmc/split_merge.h"

#include "inference/mcmc/divide.h"

/* A way to propose. Its numbers were chosen by effective samples a second. They change the draws,
 * but not their distribution. */
typedef struct {
    tc_split (*draw)(tc_chain *chain, size_t a, size_t b);
    double (*retrace)(tc_chain *chain, size_t a, size_t b, double floor);
    double most_probability; /* the most that P(allocation) can be */
    /* Most merges fail on their gain alone and cost next to nothing, and proposing many makes
     * splits easier to accept. */
    double split_share;
    double partner_inverse_temperature; /* flattens the weights behind q */
    /* Proposals cost more, and succeed less, the more genes they involve. One of n genes is
     * therefore always tried up to `small_size`, with a chance that falls as 1 / n up to
     * `large_size`, and as 1 / n^2 beyond. A split and its reverse have the same n, so the chance
     * cancels from the ratio.
     */
    size_t small_size, large_size;
} scheme;

static const scheme single_try = {tc_allocate_draw,
                                  tc_allocate_retrace,
                                  .most_probability = 1,
                                  .split_share = 0.07,
                                  .partner_inverse_temperature = 0.2,
                                  .small_size = 40,
                                  .large_size = 80};

static const scheme multiple_tries = {tc_divide_draw,
                                      tc_divide_retrace,
                                      .most_probability = TC_DIVISIONS,
                                      .split_share = 0.02,
                                      .partner_inverse_temperature = 0.8,
                                      .small_size = 60,
                                      .large_size = 180};

/* Proposals that share one first anchor, and so the cost of its weights. */
enum {
    TRIES_AN_ANCHOR = 8
};

typedef struct {
    tc_chain *chain;
    const scheme *scheme;
    size_t gene;
    bool weighed; /* `weights` and the lanes' scores are this gene's, in the present partition */
    tc_weights weights;
} anchor;

static const tc_weights *partner_weights(anchor *a)
{
    const tc_state *state = &a->chain->state;
    const tc_cluster_list *all = &a->chain->all;
    if (!a->weighed) {
        tc_point_set(&a->chain->point, state->kernel, tc_state_gene(state, a->gene),
                     state->t[a->gene]);
        all->lanes.path->weigh(&all->lanes, &a->chain->point,
                               (int32_t[]){0, (int32_t)all->lane[state->slot[a->gene]]},
                               -TC_MOST_LOG_WEIGHT, &a->weights);
    }
    a->weighed = true;
    return &a->weights;
}

static bool is_affordable(const anchor *a, size_t size)
{
    size_t small = a->scheme->small_size, large = a->scheme->large_size;
    size *= a->chain->size_factor;
    return tc_random_uniform(&a->chain->random) * (double)(size * TC_MAX(size, large)) <
           (double)(small * large);
}

/* Uniform over a cluster's members, except for the anchor. */
static size_t second_anchor(const anchor *a, size_t slot)
{
    const tc_state *state = &a->chain->state;
    size_t others = state->cluster[slot].size - (state->slot[a->gene] == slot);
    size_t gene = state->cluster[slot].head, steps = tc_random_below(&a->chain->random, others);
    while (gene == a->gene || steps-- > 0)
        gene = state->next[gene];
    return gene;
}

static bool move_members(anchor *a, size_t count, size_t to)
{
    tc_chain *chain = a->chain;
    size_t from = chain->state.slot[chain->members[0]];
    tc_state_move_all(&chain->state, chain->members, count, to);
    tc_cluster_list_refresh(&chain->all, &chain->state, from,
                            a->scheme->partner_inverse_temperature);
    tc_cluster_list_refresh(&chain->all, &chain->state, to, a->scheme->partner_inverse_temperature);
    a->weighed = false;
    return true;
}

/* q(B) after a split: the probability that the anchor would pick the part that was taken from it.
 */
static double chance_of_return(anchor *a, const tc_split *split)
{
    tc_lanes *trial = &a->chain->trial;
    const tc_weights *weights = partner_weights(a);
    tc_lanes_set(trial, 0, a->chain->state.kernel, a->scheme->partner_inverse_temperature,
                 split->size, split->second, split->sum, 0, split->sum);
    trial->path->score(trial, &a->chain->point);

    tc_log_weight top = TC_MAX(weights->top, tc_log_weight_ceiling(trial->score[0]));
    double weight = tc_relative_weight(trial->score[0], top);
    return weight / (weight + weights->total * tc_relative_weight(weights->top, top));
}

/* `u` is the uniform number, times P(try a split) / P(try a merge). */
static bool try_split(anchor *a, double u)
{
    tc_chain *chain = a->chain;
    const tc_state *state = &chain->state;
    size_t slot = state->slot[a->gene], size = state->cluster[slot].size;
    if (size < 2 || !is_affordable(a, size))
        return false;

    /* The split is taken if q(B), which is at most 1, exceeds `needed`. */
    tc_split split = a->scheme->draw(chain, a->gene, second_anchor(a, slot));
    double needed = u * (double)split.size / (double)(size - 1) *
                    exp(split.log_probability - chain->inverse_temperature * split.gain);
    return needed < 1 && needed < chance_of_return(a, &split) &&
           move_members(a, split.size, tc_state_free_slot(state));
}

/* `u` is the uniform number, times P(try a merge) / P(try a split). */
static bool try_merge(anchor *a, double u)
{
    tc_chain *chain = a->chain;
    const tc_state *state = &chain->state;
    if (state->count < 2)
        return false;

    const tc_weights *weights = partner_weights(a);
    size_t lane = tc_lanes_find(&chain->all.lanes, weights,
                                tc_random_uniform(&chain->random) * weights->total);
    size_t into = state->slot[a->gene], from = chain->all.slot[lane];
    size_t size = state->cluster[into].size + state->cluster[from].size;
    if (!is_affordable(a, size))
        return false;

    /* The merge is taken if log P(allocation) exceeds `floor`. Most fail on its upper bound, before
     * it is computed. */
    double chance = tc_relative_weight(chain->all.lanes.score[lane], weights->top) / weights->total;
    double floor = log(u * chance * (double)(size - 1) / (double)state->cluster[from].size) -
                   chain->inverse_temperature * tc_state_merge_gain(state, into, from);
    return floor < log(a->scheme->most_probability) &&
           a->scheme->retrace(chain, a->gene, second_anchor(a, from), floor) > floor &&
           move_members(a, tc_state_members(state, from, chain->members), into);
}

static void propose(tc_chain *chain, const scheme *way, size_t anchors)
{
    const double split_odds = way->split_share / (1 - way->split_share);
    tc_cluster_list_load(&chain->all, &chain->state, way->partner_inverse_temperature);

    for (; anchors > 0; anchors--) {
        anchor a = {chain, way,
                    .gene = tc_random_below(&chain->random, chain->state.kernel->genes)};
        for (int i = 0; i < TRIES_AN_ANCHOR; i++) {
            bool split = tc_random_uniform(&chain->random) < way->split_share;
            double u = tc_random_uniform(&chain->random);
            tc_move move = split ? TC_MOVE_SPLIT : TC_MOVE_MERGE;
            chain->counts.tried[move]++;
            chain->counts.taken[move] +=
                split ? try_split(&a, u * split_odds) : try_merge(&a, u / split_odds);
        }
    }
}

void tc_split_merge(tc_chain *chain, size_t anchors)
{
    propose(chain, &single_try, anchors);
}

void tc_split_merge_in_lanes(tc_chain *chain, size_t anchors)
{
    tc_divisions_begin(&chain->divisions, chain->state.kernel, &chain->random);
    propose(chain, &multiple_tries, anchors);
}
