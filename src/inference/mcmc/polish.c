#include "inference/mcmc/polish.h"

#include "inference/classic/panel.h"
#include "inference/mcmc/allocate.h"
#include "inference/mcmc/gibbs.h"
#include "inference/mcmc/impute.h"
#include "inference/model/predictive.h"

/* The chain's fast scores, with the gaps at their means, nominate the moves. The exact scores of
 * the observed values then decide. Without gaps the two are the same. */
typedef struct {
    tc_pool *pool;
    tc_chain *chain;
    const tc_kernel *kernel;
    tc_exact *cluster; /* by slot; allocated on first use */
    double *score;     /* by slot */
    tc_exact source, target;
    tc_posterior posterior;
    /* By slot, where there is leeway: they screen a gene's nominees without a Cholesky factor. */
    tc_predictive *joining, *leaving;
    double *work;
    bool brief, improved;
} polisher;

/* These trade time against the chance of missing a gain, and so can change the partition found. */
enum {
    NOMINEES = 4,      /* clusters that are scored exactly for a gene */
    SPLIT_TRIALS = 4,  /* random splits of each cluster in a round */
    MOST_ROUNDS = 100, /* a guard: the rounds end as soon as one gains nothing */
    MOST_GAPS = 5,     /* that count towards the leeway of a merge or a split */
    BRIEF_SPLIT_TRIALS = 1,
    BRIEF_ROUNDS = 6
};
static const double least_leeway = 1, leeway_a_gap = 4;

/* Far more than single precision loses of a score. */
static const double lane_error = 0.25;

/* Far more than a gain by the predictives differs from that by exact scores. */
static const double predictive_error = 1e-3;

/* How much worse than staying a move may look and still be nominated. Imputations come from a
 * gene's own cluster, so each gap argues for staying. Most such nominees fail, so a brief polish
 * does without them. */
static double leeway(const polisher *p, size_t gaps)
{
    return tc_kernel_has_gaps(p->kernel) && !p->brief ? least_leeway + leeway_a_gap * (double)gaps
                                                      : 0;
}

static tc_status refresh(polisher *p, size_t slot)
{
    if (!p->cluster[slot].sum)
        TC_TRY(tc_exact_create(p->pool, p->kernel, &p->cluster[slot]));
    size_t *members = p->chain->members;
    tc_exact_fill(p->kernel, &p->cluster[slot], members,
                  tc_state_members(&p->chain->state, slot, members));
    p->score[slot] = tc_exact_score(p->kernel, &p->cluster[slot], &p->posterior);
    if (!p->joining)
        return TC_OK;

    const tc_exact *cluster = &p->cluster[slot];
    if (cluster->size > 0)
        TC_TRY(tc_predictive_update(p->pool, p->kernel, cluster, p->score[slot], true,
                                    &p->leaving[slot]));
    return tc_predictive_update(p->pool, p->kernel, cluster, p->score[slot], false,
                                &p->joining[slot]);
}

static tc_status refresh_after_move(polisher *p, size_t from, size_t to)
{
    p->improved = true;
    TC_TRY(refresh(p, from));
    TC_TRY(refresh(p, to));
    return refresh(p, tc_state_free_slot(&p->chain->state));
}

/* The exact gain from moving genes of one cluster to another, less an allowance for rounding. */
static double exact_gain(polisher *p, const size_t *genes, size_t count, size_t to)
{
    size_t from = p->chain->state.slot[genes[0]];
    tc_exact_copy(p->kernel, &p->source, &p->cluster[from]);
    tc_exact_copy(p->kernel, &p->target, &p->cluster[to]);
    for (size_t i = 0; i < count; i++) {
        tc_exact_remove(p->kernel, &p->source, genes[i]);
        tc_exact_add(p->kernel, &p->target, genes[i]);
    }
    double gain = tc_exact_score(p->kernel, &p->source, &p->posterior) - p->score[from];
    return gain + tc_exact_score(p->kernel, &p->target, &p->posterior) - p->score[to] -
           TC_LEAST_GAIN;
}

/* Whether the predictives show that moving the gene gains less than `needed`. `leaving` keeps the
 * change in its own cluster from one nominee to the next, and is NaN at first. */
static bool falls_short(const polisher *p, size_t gene, size_t to, double needed, double *leaving)
{
    if (!p->joining)
        return false;
    size_t from = p->chain->state.slot[gene];
    if (isnan(*leaving))
        *leaving = tc_predictive_score(p->kernel, &p->leaving[from], gene, p->work);
    double gain = *leaving + tc_predictive_score(p->kernel, &p->joining[to], gene, p->work);
    return isfinite(gain) && gain < needed - predictive_error;
}

TC_WIDE static tc_log_weight tc_wide_top_score(const tc_log_weight *score, size_t count)
{
    tc_log_weight most = TC_EXCLUDED;
    for (size_t lane = 0; lane < count; lane++)
        most = TC_MAX(most, score[lane]);
    return most;
}

static tc_status move_gene(polisher *p, size_t gene)
{
    const tc_state *state = &p->chain->state;
    tc_chain *chain = p->chain;
    const tc_cluster_list *all = &chain->all;
    size_t from = state->slot[gene], to = from;
    tc_marginal left = tc_state_without(state, gene);
    tc_log_weight *score = all->lanes.score;
    double most = 0, floor = state->cluster[from].score - left.score - lane_error -
                             leeway(p, tc_kernel_gaps(p->kernel, gene));

    tc_point_set(&chain->point, p->kernel, tc_state_gene(state, gene), state->t[gene]);
    all->lanes.path->score(&all->lanes, &chain->point);
    score[all->lane[from]] = TC_EXCLUDED;

    double leaving = NAN;
    for (int nominee = 0; nominee < NOMINEES; nominee++) {
        tc_log_weight top = tc_wide_top_score(score, all->lanes.count);
        if (top == TC_EXCLUDED || top <= floor * TC_LOG_E)
            break;
        size_t lane = 0;
        while (score[lane] != top)
            lane++;
        size_t slot = tc_cluster_list_slot(all, state, lane);
        score[lane] = TC_EXCLUDED;
        if (falls_short(p, gene, slot, most, &leaving))
            continue;
        double gain = exact_gain(p, &gene, 1, slot);
        if (gain > most) {
            most = gain;
            to = slot;
        }
    }

    if (to == from)
        return TC_OK;
    tc_gibbs_move(chain, gene, to, left);
    return refresh_after_move(p, from, to);
}

/* Moves the first `count` of the chain's members, if that is a gain. */
static tc_status move_members(polisher *p, size_t count, size_t to)
{
    size_t *members = p->chain->members, from = p->chain->state.slot[members[0]];
    if (!(exact_gain(p, members, count, to) > 0))
        return TC_OK;
    tc_state_move_all(&p->chain->state, members, count, to);
    return refresh_after_move(p, from, to);
}

static tc_status merge_clusters(polisher *p)
{
    const tc_state *state = &p->chain->state;
    for (size_t a = 0; a < state->count; a++) {
        for (size_t b = a + 1; b < state->count; b++) {
            size_t into = state->order[a], from = state->order[b];
            size_t gaps = TC_MIN(p->cluster[into].gaps + p->cluster[from].gaps, MOST_GAPS);
            if (tc_state_merge_gain(state, into, from) > -leeway(p, gaps))
                TC_TRY(move_members(p, tc_state_members(state, from, p->chain->members), into));
        }
    }
    return TC_OK;
}

static tc_status split_clusters(polisher *p)
{
    tc_chain *chain = p->chain;
    const tc_state *state = &chain->state;
    size_t trials = p->brief ? BRIEF_SPLIT_TRIALS : SPLIT_TRIALS;
    for (size_t trial = 0; trial < trials * state->count; trial++) {
        size_t slot = state->order[trial / trials];
        size_t size = tc_state_members(state, slot, chain->members);
        if (size < 4) /* a smaller split is a single move */
            continue;
        tc_random_shuffle(&chain->random, chain->members, size);
        tc_split split = tc_allocate_draw(chain, chain->members[0], chain->members[1]);
        if (split.gain > -leeway(p, TC_MIN(p->cluster[slot].gaps, MOST_GAPS)))
            TC_TRY(move_members(p, split.size, tc_state_free_slot(state)));
    }
    return TC_OK;
}

static tc_status polish_once(polisher *p)
{
    tc_impute(p->chain, 0);
    for (size_t slot = 0; slot <= p->chain->state.count; slot++)
        TC_TRY(refresh(p, slot));

    tc_cluster_list_load(&p->chain->all, &p->chain->state, 1);
    for (size_t gene = 0; gene < p->kernel->genes; gene++)
        TC_TRY(move_gene(p, gene));
    TC_TRY(merge_clusters(p));
    return split_clusters(p);
}

static tc_status reserve_predictives(polisher *p)
{
    size_t genes = p->kernel->genes, room = 0;
    for (size_t gene = 0; gene < genes; gene++)
        room = TC_MAX(room, tc_predictive_room(p->kernel, gene));
    TC_NEW(p->pool, p->work, room);
    TC_NEW(p->pool, p->joining, genes + 1);
    TC_NEW(p->pool, p->leaving, genes + 1);
    return TC_OK;
}

tc_status tc_polish(tc_context *context, tc_chain *chain, bool brief)
{
    TC_SCRATCH(scratch, context);
    polisher p = {.pool = &scratch,
                  .chain = chain,
                  .kernel = chain->state.kernel,
                  .brief = brief,
                  .improved = true};
    TC_NEW(&scratch, p.cluster, p.kernel->genes + 1);
    TC_NEW(&scratch, p.score, p.kernel->genes + 1);
    TC_TRY(tc_exact_create(&scratch, p.kernel, &p.source));
    TC_TRY(tc_exact_create(&scratch, p.kernel, &p.target));
    TC_TRY(tc_posterior_create(&scratch, p.kernel, &p.posterior));
    if (leeway(&p, 0) > 0)
        TC_TRY(reserve_predictives(&p));

    for (int round = 0; round < (brief ? BRIEF_ROUNDS : MOST_ROUNDS) && p.improved; round++) {
        p.improved = false;
        TC_TRY(polish_once(&p));
    }
    tc_state_rebuild(&chain->state);
    return TC_OK;
}
