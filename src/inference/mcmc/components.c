/* Given its genes, a cluster has g ~ Gamma(n), p ~ Gamma(shape) / posterior scale, and
 *
 *     theta_j = w_j s_j + sqrt(w_j / p) e_j
 *
 * where e is standard normal and independent of p. To overrelax is to reflect g, to reflect p with
 * e held fixed, and to change the sign of e. */
#include "inference/mcmc/components.h"

#include <gsl/gsl_math.h>
#include <string.h>

#include "base/simd.h"

/* These two change the draws, but not their distribution. The LISTED clusters nearest to a tile
 * have some nine tenths of its genes' moves, on genomes of 7 to 35 dimensions and 100 to 250
 * clusters. */
enum {
    LISTED = 40
};

/* Reflections offer a small cluster the same few genes in every other pass. One of n genes is
 * therefore drawn afresh with the chance of this over n. It must be at least 1, as a single gene
 * has nothing to reflect. */
static const double fresh_size = 2;

tc_status tc_components_create(tc_pool *pool, const tc_kernel *kernel, tc_components *components)
{
    size_t rows = kernel->rotation.dims + 1, slots = kernel->genes + 1;
    *components = (tc_components){.in_floats = {rows, .most_listed = LISTED}};
    TC_NEW(pool, components->component, slots);
    TC_NEW(pool, components->sum, slots * kernel->stride);
    TC_NEW(pool, components->theta, slots * kernel->stride);
    TC_NEW(pool, components->in_floats.coefficient, slots * (rows + 1));
    TC_NEW(pool, components->in_floats.slot, slots);
    TC_NEW(pool, components->in_floats.ranking, (slots + TC_TILE) * (rows + 1));
    TC_NEW(pool, components->in_floats.rank, (slots + TC_TILE) * TC_TILE_BATCH);
    return TC_OK;
}

void tc_components_load(tc_components *components, const tc_state *state)
{
    size_t stride = state->kernel->stride;
    components->reach = state->count + 1;
    components->component[TC_ALONE] = (tc_component){0};
    for (size_t slot = 0; slot < state->count; slot++)
        components->component[slot + 1] =
            (tc_component){state->cluster[slot].size, .total = state->cluster[slot].total};
    memcpy(components->sum + stride, state->sum, state->count * stride * sizeof *state->sum);
}

size_t tc_components_open(tc_components *components, const tc_state *state, size_t gene,
                          size_t slot)
{
    size_t stride = state->kernel->stride;
    while (slot < components->reach && components->component[slot].size > 0)
        slot++;
    components->reach = TC_MAX(components->reach, slot + 1);

    components->component[TC_ALONE].size--;
    components->component[slot] = (tc_component){1, .total = state->t[gene]};
    memcpy(components->sum + slot * stride, tc_state_gene(state, gene), stride * sizeof *state->z);
    return slot;
}

static tc_positive draw_gamma(tc_random *random, double shape, double rate)
{
    double value = tc_random_gamma(random, shape) / rate;
    return (tc_positive){value, log(value)};
}

/* The root y of a gamma variable of unit rate is nearly normal. It is reflected in its mode, and a
 * Metropolis step under its density y^(2 shape - 1) exp(-y^2) makes that exact. Returns the factor
 * by which the root has changed. */
static inline double reflect_gamma(tc_random *random, tc_positive *x, double shape, double rate)
{
    double square = x->value * rate, factor = 2 * sqrt((shape - 0.5) / square) - 1;
    if (!(factor > 0))
        return 1;

    /* Since exp(r) >= 1 + r, most steps need no exponential. */
    double log_factor = log(factor), u = tc_random_uniform(random);
    double log_ratio = (2 * shape - 1) * log_factor - square * (factor * factor - 1);
    if (!(u < 1 + log_ratio || u < exp(log_ratio)))
        return 1;
    *x = (tc_positive){x->value * factor * factor, x->log + 2 * log_factor};
    return factor;
}

static inline void draw(tc_components *all, const tc_kernel *kernel, size_t slot, bool afresh,
                        tc_random *random)
{
    tc_component *c = &all->component[slot];
    size_t size = c->size;
    const double *weight = kernel->weight + size * kernel->stride,
                 *sum = all->sum + slot * kernel->stride;
    double *restrict theta = all->theta + slot * kernel->stride;
    double shape = tc_kernel_shape(kernel, size);
    double rate = tc_kernel_posterior_scale(kernel, size, c->total, sum, 0, sum);

    if (afresh || tc_random_uniform(random) * (double)size < fresh_size) {
        c->precision = draw_gamma(random, shape, rate);
        c->mass = draw_gamma(random, (double)size, 1);
        double variance = 1 / c->precision.value;
        for (size_t j = 0; j < kernel->rotation.dims; j++)
            theta[j] = weight[j] * sum[j] + sqrt(weight[j] * variance) * tc_random_normal(random);
    } else {
        double stretch = 1 / reflect_gamma(random, &c->precision, shape, rate);
        reflect_gamma(random, &c->mass, (double)size, 1);
        for (size_t j = 0; j < kernel->stride; j += 4)
            for (size_t k = j; k < j + 4; k++)
                theta[k] = weight[k] * sum[k] - stretch * (theta[k] - weight[k] * sum[k]);
    }
}

static inline float *ranking_of(const tc_tile_clusters *in_floats, size_t index)
{
    return in_floats->ranking + index / TC_TILE * (in_floats->rows + 1) * TC_TILE + index % TC_TILE;
}

/* Completes the component at an index of the clusters in single precision, and gives its log weight
 * in base 2 as coefficients of a tile's rows. */
static inline void describe(tc_components *all, const tc_kernel *kernel, size_t index)
{
    size_t dims = kernel->rotation.dims, slot = (size_t)all->in_floats.slot[index];
    tc_component *c = &all->component[slot];
    const double *theta = all->theta + slot * kernel->stride;
    double p = c->precision.value, quadratic = p / 2 * tc_dot(theta, theta, kernel->stride);
    c->constant =
        c->mass.log + (double)kernel->degrees_of_freedom / 2 * c->precision.log - quadratic;

    /* |p theta'z| is at most p (|theta|^2 + t) / 2. */
    all->most_constant = TC_MAX(all->most_constant, fabs(c->constant) + quadratic);
    all->most_precision = TC_MAX(all->most_precision, p);

    float *coefficient = all->in_floats.coefficient + slot * (dims + 2);
    double scale = M_LOG2E * p / kernel->float_scale;
    for (size_t j = 0; j < dims; j++)
        coefficient[j] = (float)(scale * theta[j]);
    coefficient[dims] = (float)(-scale / kernel->float_scale / 2);
    coefficient[dims + 1] = (float)(M_LOG2E * c->constant);

    /* A cluster ranks by its log weight without its mass, or the small ones would be left out. */
    float *ranking = ranking_of(&all->in_floats, index);
    for (size_t j = 0; j <= dims; j++)
        ranking[j * TC_TILE] = coefficient[j];
    ranking[(dims + 1) * TC_TILE] = (float)(M_LOG2E * (c->constant - c->mass.log));
}

/* Lists the slots in use, in a random order. The clusters stand in this order round a gene's
 * circle, and a list that is too long loses its last. The slots' own order would not do for either,
 * since it follows the clusters' first genes, and so changes when a gene moves. */
static void shuffle_slots(tc_components *all, tc_random *random)
{
    tc_tile_clusters *in_floats = &all->in_floats;
    in_floats->count = 0;
    for (size_t slot = TC_ALONE + 1; slot < all->reach; slot++) {
        if (all->component[slot].size == 0)
            continue;
        size_t index = tc_random_below(random, in_floats->count + 1);
        in_floats->slot[in_floats->count++] = in_floats->slot[index];
        in_floats->slot[index] = (int32_t)slot;
    }
}

TC_WIDE static void tc_wide_update(tc_components *all, const tc_kernel *kernel, bool afresh,
                                   tc_random *random)
{
    for (size_t slot = TC_ALONE + 1; slot < all->reach; slot++)
        if (all->component[slot].size > 0)
            draw(all, kernel, slot, afresh, random);
    for (size_t index = 0; index < all->in_floats.count; index++)
        describe(all, kernel, index);
}

void tc_components_update(tc_components *components, const tc_kernel *kernel, bool afresh,
                          tc_random *random)
{
    tc_tile_clusters *in_floats = &components->in_floats;
    shuffle_slots(components, random);
    components->most_constant = components->most_precision = 0;
    tc_wide_update(components, kernel, afresh, random);

    for (size_t index = in_floats->count; index % TC_TILE != 0; index++)
        for (size_t j = 0; j <= in_floats->rows; j++)
            ranking_of(in_floats, index)[j * TC_TILE] = j < in_floats->rows ? 0 : -INFINITY;
}

double tc_log_weight_alone(const tc_kernel *kernel, const double *z, double t)
{
    return tc_marginal_of(kernel, 1, t, z, 0, z).score - tc_kernel_gene_constant(kernel);
}

double tc_components_log_weight(const tc_components *components, const tc_state *state, size_t gene,
                                size_t slot)
{
    size_t stride = state->kernel->stride;
    const double *z = tc_state_gene(state, gene);
    if (slot == TC_ALONE)
        return tc_log_weight_alone(state->kernel, z, state->t[gene]);

    const tc_component *c = &components->component[slot];
    return c->constant +
           c->precision.value *
               (tc_dot(components->theta + slot * stride, z, stride) - state->t[gene] / 2);
}

/* A sum of k terms in single precision is off by at most k 2^-24 of the sum of their sizes. A log
 * weight has a term for each row and a constant. Four more roundings come from the coefficients,
 * from the tile, and twice from subtracting the largest log weight. */
tc_rounding tc_components_rounding(const tc_components *components)
{
    double share = (double)(components->in_floats.rows + 5) * 0x1p-24;
    return (tc_rounding){share * components->most_constant, share * components->most_precision};
}
