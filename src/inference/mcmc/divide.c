/* One sequential allocation seldom finds a good split of a cluster, and vector lanes make L =
 * TC_DIVISIONS of them in the time of one (model/divisions.h). A split chooses one of those by
 * their weights w, as in multiple-try Metropolis (Liu, Liang and Wong 2000,
 * doi:10.1080/01621459.2000.10473908). A merge retraces the present two clusters in one lane, and
 * draws the other L - 1 afresh. Either way, if the allocation x has the probability q(x), then
 *
 *     P(allocation) = q(x) * w(x) / mean of w over the lanes
 *
 * takes the place of q(x) in the Hastings ratio. That holds for any weights that treat all lanes
 * alike, so the lanes may be approximate. The chances behind q are whole numbers of draws, and the
 * gain is computed anew in double precision. */
#include "inference/mcmc/divide.h"

#include <gsl/gsl_math.h>

/* Bounds on a band's 1 / e, which is 0 under a flat prior and infinite where clusters do not
 * differ. Beyond them it hardly matters. They change the draws, but not their distribution. */
static const double least_prior_count = 1e-3, most_prior_count = 1e4;

/* The lanes' own log probability is approximate, so a retrace gives up only this far below its
 * floor. */
static const double floor_margin = 1;

tc_status tc_divisions_create(tc_pool *pool, const tc_kernel *kernel, tc_divisions *divisions)
{
    TC_NEW(pool, divisions->prior_count, kernel->stride / TC_BAND);
    TC_NEW(pool, divisions->given, kernel->genes);
    TC_NEW(pool, divisions->chance, kernel->genes * TC_DIVISIONS);
    TC_NEW(pool, divisions->log_weight, TC_DIVISIONS);
    TC_NEW(pool, divisions->sum, kernel->stride * 2 * TC_DIVISIONS);
    TC_NEW(pool, divisions->point, TC_LOADED * (kernel->stride + 1));
    return TC_OK;
}

void tc_divisions_begin(tc_divisions *divisions, const tc_kernel *kernel, tc_random *random)
{
    size_t dims = kernel->rotation.dims;
    tc_random_lanes_seed(&divisions->random, random);
    for (size_t first = 0; first < dims; first += TC_BAND) {
        size_t count = TC_MIN(TC_BAND, dims - first);
        double product = 1;
        for (size_t j = first; j < first + count; j++)
            product *=
                fmin(fmax(1 / kernel->rotation.variance[j], least_prior_count), most_prior_count);
        divisions->prior_count[first / TC_BAND] = (float)pow(product, 1 / (double)count);
    }
}

/* Sets the question: the genes of the anchors' clusters, in a random order. */
static tc_divisions *pose(tc_chain *chain, size_t a, size_t b)
{
    tc_divisions *d = &chain->divisions;
    d->kernel = chain->state.kernel;
    d->z = chain->state.z;
    d->t = chain->state.t;
    d->anchor[0] = a;
    d->anchor[1] = b;
    d->gene = chain->members;
    d->count = tc_allocate_gather(chain, d->anchor);
    d->retraces = chain->state.slot[a] != chain->state.slot[b];
    tc_random_shuffle(&chain->random, chain->members, d->count);
    return d;
}

/* Fills in the lanes' weights over the largest, and returns their sum. */
static double weigh_lanes(const tc_divisions *d, double weight[TC_DIVISIONS])
{
    float top = d->log_weight[0];
    double total = 0;
    for (size_t lane = 1; lane < TC_DIVISIONS; lane++)
        top = TC_MAX(top, d->log_weight[lane]);
    for (size_t lane = 0; lane < TC_DIVISIONS; lane++)
        total += weight[lane] = tc_relative_weight(
            tc_log_weight_of((double)(d->log_weight[lane] - top) * TC_LOG_TWO), 0);
    return total;
}

/* log P(allocation) of a lane, whose weight is `share` of that of all. */
static double log_probability_of(const tc_divisions *d, size_t lane, double share)
{
    double log_probability = 0, product = share * TC_DIVISIONS;
    for (size_t place = 0; place < d->count; place++) {
        product *= fabs((double)d->chance[place * TC_DIVISIONS + lane]) / TC_RANDOM_RANGE;
        if (product < 1 / TC_MOST_PRODUCT) {
            log_probability += log(product);
            product = 1;
        }
    }
    return log_probability + log(product);
}

/* Lists the second part of a lane's allocation in the chain's `members`, and scores both parts. */
static tc_split describe(tc_chain *chain, size_t lane)
{
    const tc_divisions *d = &chain->divisions;
    const tc_state *state = &chain->state;
    const tc_kernel *kernel = state->kernel;
    size_t stride = kernel->stride, size[2] = {1, 1}, *member = chain->members;
    double *sum[2] = {chain->vectors, chain->vectors + stride}, total[2];
    for (size_t side = 0; side < 2; side++) {
        memcpy(sum[side], tc_state_gene(state, d->anchor[side]), stride * sizeof *sum[side]);
        total[side] = state->t[d->anchor[side]];
    }

    /* The front of `member`, whose genes are done with, collects the second part. */
    for (size_t place = 0; place < d->count; place++) {
        size_t gene = member[place], side = d->chance[place * TC_DIVISIONS + lane] > 0;
        member[size[1] - 1] = gene;
        size[side]++;
        total[side] += state->t[gene];
        tc_kernel_add(stride, sum[side], sum[side], 1, tc_state_gene(state, gene));
    }
    member[size[1] - 1] = d->anchor[1];

    tc_marginal first = tc_marginal_of(kernel, size[0], total[0], sum[0], 0, sum[0]);
    tc_marginal second = tc_marginal_of(kernel, size[1], total[1], sum[1], 0, sum[1]);
    double whole = state->cluster[state->slot[d->anchor[0]]].score;
    return (tc_split){.gain = first.score + second.score - whole, size[1], second, sum[1]};
}

tc_split tc_divide_draw(tc_chain *chain, size_t a, size_t b)
{
    tc_divisions *d = pose(chain, a, b);
    chain->trial.path->divide(d);

    double weight[TC_DIVISIONS], total = weigh_lanes(d, weight);
    double target = tc_random_uniform(&chain->random) * total, passed = weight[0];
    size_t lane = 0;
    while (lane + 1 < TC_DIVISIONS && passed <= target)
        passed += weight[++lane];

    tc_split split = describe(chain, lane);
    split.log_probability = log_probability_of(d, lane, weight[lane] / total);
    return split;
}

double tc_divide_retrace(tc_chain *chain, size_t a, size_t b, double floor)
{
    tc_divisions *d = pose(chain, a, b);
    for (size_t place = 0; place < d->count; place++)
        d->given[place] = chain->state.slot[d->gene[place]] == chain->state.slot[b];
    d->floor = (float)(M_LOG2E * (floor - log(TC_DIVISIONS) - floor_margin));
    if (!chain->trial.path->divide(d))
        return -INFINITY;

    double weight[TC_DIVISIONS], total = weigh_lanes(d, weight);
    return log_probability_of(d, 0, weight[0] / total);
}
