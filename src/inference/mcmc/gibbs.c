/* Collapsed Gibbs sampling: Algorithm 3 of Neal (2000), doi:10.1080/10618600.2000.10474879. Given
 * the other genes, a gene belongs to the cluster c, or to a new one, with probability proportional
 * to
 *
 *     p(c) = exp(beta * (score(c with the gene) - score(c without it)))
 *
 * where beta is the inverse temperature, and a score is a cluster's term of the log objective
 * (model/kernel.h). Two shortcuts make this fast, and turn the draw into a
 * proposal. The Metropolis-Hastings step of acceptance_ratio makes it exact again.
 *
 * 1. Single precision. The other clusters are weighed side by side (model/lanes.h), which gives
 *    approximations q(c) of p(c). Their exponential is good to 6% only: model/lane_path.h
 *    says what a tc_log_weight stands for.
 *
 * 2. Shortlists. Most clusters are nothing like the gene. The genes are therefore visited region by
 *    region (model/regions.h), and only the clusters on the region's shortlist are weighed: those
 *    in which a point near the region's centre scores at least what the centre would score alone,
 *    less chain->margin. The empty cluster is always listed. This is a rule of thumb, and may miss
 *    a cluster that suits some gene. The posterior stays exact all the same, because
 *    - whether a cluster is listed depends on that cluster and on the fixed region alone;
 *    - a move is refused if the cluster that it leaves is not listed afterwards, as it then has no
 *      reverse;
 *    - some visits weigh all clusters, so that every partition can be reached.
 *
 * Most genes stay where they are, so a gene is weighed without being taken out of its cluster, and
 * the lanes change only when it moves. */
#include "inference/mcmc/gibbs.h"

#include "inference/mcmc/extreme.h"

/* The lanes of `trial`: the cluster that a gene leaves, and the one that it joins. */
enum {
    LEFT,
    JOINED
};

enum {
    /* One visit of a region in this many weighs all clusters. It changes how well the chain mixes,
     * and so its draws, but not their distribution. */
    FULL_VISIT = 32,
    /* How many genes ahead memory is fetched. It changes only the speed. */
    PREFETCH_AHEAD = 4
};

/* One visit of a region. */
typedef struct {
    tc_cluster_list *list; /* the clusters that its genes are weighed against */
    tc_point ball;
    tc_log_weight floor; /* the least score of the ball that puts a cluster on the shortlist */
} visit;

static tc_log_weight log_weight_of(const tc_chain *chain, double score)
{
    return tc_log_weight_of(chain->inverse_temperature * TC_LOG_E * score);
}

static void describe_trial(tc_chain *chain, size_t gene, size_t to, tc_marginal left,
                           tc_marginal joined)
{
    const tc_state *state = &chain->state;
    const double *z = tc_state_gene(state, gene);
    size_t from = state->slot[gene];
    tc_lanes_set(&chain->trial, LEFT, state->kernel, chain->inverse_temperature,
                 state->cluster[from].size - 1, left, tc_state_sum(state, from), -1, z);
    tc_lanes_set(&chain->trial, JOINED, state->kernel, chain->inverse_temperature,
                 state->cluster[to].size + 1, joined, tc_state_sum(state, to), 1, z);
}

static void commit_trial(tc_chain *chain, size_t gene, size_t to, tc_marginal left,
                         tc_marginal joined)
{
    size_t from = chain->state.slot[gene];
    tc_state_move(&chain->state, gene, to, left, joined);
    tc_cluster_list_update(&chain->all, from, chain->state.cluster[from].size > 0, &chain->trial,
                           LEFT);
    tc_cluster_list_update(&chain->all, to, true, &chain->trial, JOINED);
}

void tc_gibbs_move(tc_chain *chain, size_t gene, size_t to, tc_marginal left)
{
    tc_marginal joined = tc_state_with(&chain->state, to, gene);
    describe_trial(chain, gene, to, left, joined);
    commit_trial(chain, gene, to, left, joined);
}

/* A proposal to move a gene from the cluster A to the cluster B, both taken without the gene. */
typedef struct {
    double log_p_from, log_p_to; /* exactly, at inverse temperature 1 */
    /* These are at the chain's temperature, and in fixed point (model/lane_path.h). */
    tc_log_weight stay_from, stay_to; /* the weight of staying, while the gene is in A or in B */
    tc_log_weight q_from, q_to;       /* the lanes' weights of A and B */
    const tc_weights *offered;        /* the lanes' weights of all that was offered, B among them */
} proposal;

/* The Metropolis-Hastings ratio of a proposal. With s for the weight of staying, which is p rounded
 * to a tc_log_weight, and Q for the sum of q over the listed clusters other than A and B:
 *
 *     P(A to B) = q(B) / Z_A,     Z_A = s(A) + q(B) + Q
 *     P(B to A) = q(A) / Z_B,     Z_B = s(B) + q(A) + Q
 *
 *             p(B) P(B to A)     p(B)   q(A)   Z_A
 *     ratio = --------------  =  ---- * ---- * ---
 *             p(A) P(A to B)     p(A)   q(B)   Z_B
 *
 * Q is the same both ways, since the move changes no other cluster. Were q = s = p, the ratio would
 * be 1, as in plain Gibbs sampling. */
static double acceptance_ratio(const proposal *move, double inverse_temperature)
{
    /* Z_A is held as a multiple of 2^top_from, and Z_B of 2^top_to, so that neither overflows. */
    tc_log_weight top_from = move->offered->top;
    tc_log_weight top_to =
        TC_MAX(top_from, tc_log_weight_ceiling(TC_MAX(move->stay_to, move->q_from)));
    double others = move->offered->total - tc_relative_weight(move->q_to, top_from);
    double z_from = move->offered->total + tc_relative_weight(move->stay_from, top_from);
    double z_to = others * tc_relative_weight(top_from, top_to) +
                  tc_relative_weight(move->stay_to, top_to) +
                  tc_relative_weight(move->q_from, top_to);

    /* Each q is a power of two times a mantissa. All powers of two join p(B) / p(A) in one
     * exponential, where they nearly cancel it. */
    double exponent = inverse_temperature * (move->log_p_to - move->log_p_from) +
                      tc_log_weight_exponent(move->q_from) - tc_log_weight_exponent(move->q_to) +
                      tc_log_weight_exponent(top_from) - tc_log_weight_exponent(top_to);
    return exp(exponent) * z_from * tc_log_weight_mantissa(move->q_from) /
           (z_to * tc_log_weight_mantissa(move->q_to));
}

/* Accepts or refuses the gene's move to the cluster in `lane`. `left` is its own cluster without
 * it. */
static void try_move(tc_chain *chain, const visit *v, size_t gene, tc_marginal left,
                     tc_log_weight stay, const tc_weights *weights, size_t lane)
{
    const tc_state *state = &chain->state;
    const tc_lanes *trial = &chain->trial;
    size_t from = state->slot[gene], to = tc_cluster_list_slot(v->list, state, lane);
    bool emptied = state->cluster[from].size == 1, listed[2] = {true, true};
    tc_marginal joined = tc_state_with(state, to, gene);
    describe_trial(chain, gene, to, left, joined);

    /* There must be a way back. To an emptied cluster there always is. */
    if (v->list != &chain->all) {
        trial->path->score_region(trial, &v->ball);
        listed[LEFT] = trial->score[LEFT] >= v->floor;
        listed[JOINED] = trial->score[JOINED] >= v->floor;
        if (!listed[LEFT] && !emptied)
            return;
    }

    trial->path->score(trial, &chain->point);
    double gain = joined.score - state->cluster[to].score;
    proposal move = {.log_p_from = state->cluster[from].score - left.score,
                     .log_p_to = gain,
                     .stay_from = stay,
                     .stay_to = log_weight_of(chain, gain),
                     .q_from = trial->score[LEFT],
                     .q_to = v->list->lanes.score[lane],
                     .offered = weights};
    if (!(tc_random_uniform(&chain->random) < acceptance_ratio(&move, chain->inverse_temperature)))
        return;

    commit_trial(chain, gene, to, left, joined);
    chain->counts.taken[TC_MOVE_GENE]++;
    if (v->list != &chain->all) {
        tc_cluster_list_update(v->list, from, !emptied, trial, LEFT);
        tc_cluster_list_update(v->list, to, listed[JOINED], trial, JOINED);
    }
}

static void update_gene(tc_chain *chain, const visit *v, size_t gene)
{
    const tc_state *state = &chain->state;
    tc_marginal left = tc_state_without(state, gene);
    size_t slot = state->slot[gene];
    tc_log_weight stay = log_weight_of(chain, state->cluster[slot].score - left.score);
    tc_weights weights;

    /* Weigh the clusters that it could move to. Its own is excluded, and for a singleton so is the
     * empty one, which would be a second way to stay. */
    int32_t own = (int32_t)v->list->lane[slot];
    int32_t excluded[2] = {own ? own : -1, state->cluster[slot].size == 1 ? 0 : -1};
    tc_point_set(&chain->point, state->kernel, tc_state_gene(state, gene), state->t[gene]);
    v->list->lanes.path->weigh(&v->list->lanes, &chain->point, excluded, stay, &weights);
    chain->counts.weighed += v->list->lanes.count;

    /* Draw among those and staying. */
    double target =
        tc_random_uniform(&chain->random) * (weights.total + tc_relative_weight(stay, weights.top));
    if (target < weights.total)
        try_move(chain, v, gene, left, stay, &weights,
                 tc_lanes_find(&v->list->lanes, &weights, target));
}

/* Makes the region's shortlist, or chooses all clusters. */
static visit begin_visit(tc_chain *chain, const tc_region *region)
{
    const tc_kernel *kernel = chain->state.kernel;
    if (kernel->regions.count == 1 || tc_is_extreme(kernel, region->t) ||
        tc_random_below(&chain->random, FULL_VISIT) == 0)
        return (visit){.list = &chain->all};

    double alone = tc_marginal_of(kernel, 1, region->t, region->centre, 0, region->centre).score;
    visit v = {&chain->shortlist,
               {.z = chain->point.z + kernel->stride,
                .radius = (float)(region->radius * kernel->float_scale)},
               log_weight_of(chain, alone - chain->margin)};
    tc_point_set(&v.ball, kernel, region->centre, region->t);

    chain->all.lanes.path->score_region(&chain->all.lanes, &v.ball);
    tc_cluster_list_select(&chain->shortlist, &chain->all, v.floor);
    return v;
}

void tc_gibbs_share(tc_chain *chain, double share)
{
    const tc_state *state = &chain->state;
    const tc_regions *regions = &state->kernel->regions;
    size_t genes = state->kernel->genes;
    bool has_extremes = tc_extreme_update(chain);
    tc_cluster_list_load(&chain->all, state, chain->inverse_temperature);

    for (size_t k = 0; k < regions->count; k++) {
        if (share < 1 && tc_random_uniform(&chain->random) > share)
            continue;
        chain->counts.tried[TC_MOVE_GENE] += regions->region[k].end - regions->region[k].first;

        visit v = begin_visit(chain, &regions->region[k]);
        for (size_t i = regions->region[k].first; i < regions->region[k].end; i++) {
            tc_state_prefetch(state, regions->gene[TC_MIN(i + PREFETCH_AHEAD, genes - 1)]);
            size_t gene = regions->gene[i];
            if (!has_extremes || !tc_is_extreme(state->kernel, state->kernel->t[gene]))
                update_gene(chain, &v, gene);
        }
    }
}

void tc_gibbs(tc_chain *chain)
{
    tc_gibbs_share(chain, 1);
}
