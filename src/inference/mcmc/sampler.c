#include "inference/mcmc/sampler.h"

#include <string.h>

#include "inference/mcmc/divide.h"
#include "inference/mcmc/gibbs.h"
#include "inference/mcmc/impute.h"
#include "inference/mcmc/split_merge.h"
#include "inference/mcmc/walk.h"

/* The constants of this file change a chain's draws, but not the distribution that they tend to. */

/* Imputations start from zero, and need a few draws to reach their clusters. */
enum {
    SETTLING_DRAWS = 3
};

/* In units of the log objective: a cluster is left off a shortlist if it is some 50 times less
 * likely than being alone. */
static const double shortlist_margin = 4;

/* The most anchors of split-merge in a sweep: one for each gene up to the first number, and for a
 * large table the second times the root of the genes. On real data the number of clusters is the
 * slowest thing to mix, and half of the time is well spent on it. */
static const double anchors_of_a_list = 80, anchors_a_root = 1.5;

/* Where that number forgets its value in a sweep or two, far fewer will do. The share that is used
 * rises with the autocorrelation time, from the least to all at `slow_time` sweeps. Annealing needs
 * no mixing, and takes a fixed share. */
static const double least_share = 0.15, slow_time = 4, annealing_share = 0.2;

/* A sweep of the blocked sampler makes blocked passes, a collapsed pass over a share of the
 * regions, and split-merge proposals. A collapsed visit costs some 15 blocked ones. It pays where
 * clusters are small and have many dimensions, for a curve that is drawn is then too noisy to
 * attract a gene, and so does split-merge. Both therefore grow with the dimensions, between two
 * bounds. On genomes, to halve or double any one of the three parts changes little. */
enum {
    BLOCKED_PASSES = 8
};
static const double collapsed_share_a_dimension = 0.01, anchor_factor_a_dimension = 0.08;
static const double fewest_dimensions = 8, most_dimensions = 28;

/* A split costs the dimensions times its genes. A long series with few genes gains little for that,
 * since so many dimensions set its clusters well apart. With fewer genes than this for each square
 * of the dimensions, the proposals therefore fall in proportion, down to the share after it. */
static const double genes_a_squared_dimension = 0.4, least_share_of_a_long_series = 0.05;

/* The running means of the adaptation look back over some 50 sweeps. */
static const double adaptation_rate = 0.02;

static void settle_imputations(tc_chain *chain)
{
    tc_state_rebuild(&chain->state);
    for (int i = 0; i < SETTLING_DRAWS && tc_kernel_has_gaps(chain->state.kernel); i++)
        tc_impute(chain, 1);
}

tc_status tc_chain_create(tc_pool *pool, const tc_kernel *kernel, const size_t *labels,
                          tc_random random, tc_chain **chain)
{
    size_t genes = kernel->genes;
    tc_chain *c;
    TC_NEW(pool, c, 1);
    c->random = random;
    c->inverse_temperature = 1;
    c->size_factor = 1;
    c->margin = shortlist_margin;

    TC_TRY(tc_state_create(pool, kernel, &c->state));
    TC_TRY(tc_cluster_list_create(pool, kernel, &c->all));
    TC_TRY(tc_cluster_list_create(pool, kernel, &c->shortlist));
    TC_TRY(tc_lanes_create(pool, kernel->rotation.dims, 2, &c->trial));
    c->trial.count = 2;
    TC_TRY(tc_blocked_create(pool, kernel, &c->blocked));
    TC_TRY(tc_divisions_create(pool, kernel, &c->divisions));
    TC_NEW(pool, c->point.z, 2 * kernel->stride);
    TC_NEW(pool, c->imputation, kernel->first_gap[genes]);
    TC_NEW(pool, c->moved, genes);
    TC_NEW(pool, c->members, genes);
    TC_NEW(pool, c->vectors, 2 * kernel->stride);

    memcpy(c->state.slot, labels, genes * sizeof *labels);
    tc_chain_bind(c, kernel);
    *chain = c;
    return TC_OK;
}

void tc_chain_set_path(tc_chain *chain, const tc_lane_path *path)
{
    chain->all.lanes.path = chain->shortlist.lanes.path = chain->trial.path = path;
    chain->blocked.path = path->tiles;
}

void tc_chain_bind(tc_chain *chain, const tc_kernel *kernel)
{
    tc_state_bind(&chain->state, kernel);
    chain->blocked.tiles_current = false;
    settle_imputations(chain);
}

static size_t anchors_a_sweep(const tc_chain *chain)
{
    double genes = (double)chain->state.kernel->genes;
    double most = fmax(fmin(genes, anchors_of_a_list), anchors_a_root * sqrt(genes));

    /* An autoregression with the coefficient r has jump = 2 (1 - r) variance, and so the
     * autocorrelation time (1 + r) / (1 - r) = 4 variance / jump - 1. */
    double time = chain->adaptation.jump > 0
                      ? 4 * chain->adaptation.variance / chain->adaptation.jump - 1
                      : INFINITY;
    double share = chain->inverse_temperature > 1
                       ? annealing_share
                       : fmin(fmax((time - 1) / (slow_time - 1), least_share), 1);
    return (size_t)ceil(share * most);
}

static void blocked_sweep(tc_chain *chain)
{
    const tc_kernel *kernel = chain->state.kernel;
    double dims = fmin(fmax((double)kernel->rotation.dims, fewest_dimensions), most_dimensions);
    double anchors = anchor_factor_a_dimension * dims * (double)anchors_a_sweep(chain);
    if ((double)kernel->rotation.dims > most_dimensions) {
        double enough = genes_a_squared_dimension * pow((double)kernel->rotation.dims, 2);
        anchors *= fmin(fmax((double)kernel->genes / enough, least_share_of_a_long_series), 1);
    }

    tc_blocked_run(&chain->blocked, &chain->state, BLOCKED_PASSES, &chain->random);
    tc_gibbs_share(chain, kernel->regions.count > 1 ? collapsed_share_a_dimension * dims : 1);
    tc_split_merge_in_lanes(chain, (size_t)ceil(anchors));
}

void tc_chain_sweep(tc_chain *chain, tc_sampler sampler)
{
    size_t genes = chain->state.kernel->genes;
    if (sampler == TC_SAMPLER_WALK) {
        tc_walk(chain, genes);
    } else if (sampler == TC_SAMPLER_BLOCKED && chain->inverse_temperature == 1) {
        blocked_sweep(chain);
    } else {
        tc_gibbs(chain);
        tc_split_merge(chain, anchors_a_sweep(chain));
    }
    tc_impute(chain, 1);
    chain->sweeps++;
}

void tc_chain_warm(tc_chain *chain, tc_sampler sampler)
{
    tc_adaptation *adaptation = &chain->adaptation;
    double before = (double)chain->state.count;
    tc_chain_sweep(chain, sampler);

    double now = (double)chain->state.count,
           distance = chain->sweeps > 1 ? now - adaptation->mean : 0;
    adaptation->mean = now - (1 - adaptation_rate) * distance;
    adaptation->variance += adaptation_rate * (distance * distance - adaptation->variance);
    adaptation->jump += adaptation_rate * ((now - before) * (now - before) - adaptation->jump);
}
