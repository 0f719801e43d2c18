/* Data augmentation: draws each cluster's sigma^2 and theta, and from those its members' gaps. */
#include "inference/mcmc/impute.h"

static void complete_gene(tc_chain *chain, size_t gene)
{
    const tc_kernel *kernel = chain->state.kernel;
    const double *v = chain->imputation + kernel->first_gap[gene];
    double *z = chain->state.z + gene * kernel->stride, t = kernel->t[gene];
    const double *observed = kernel->z + gene * kernel->stride;
    for (size_t a = 0; a < tc_kernel_gaps(kernel, gene); a++) {
        tc_kernel_add(kernel->stride, z, a == 0 ? observed : z, v[a],
                      tc_kernel_gap_direction(kernel, gene, a));
        t += v[a] * v[a];
    }
    chain->state.t[gene] = t;
}

void tc_impute_apply(tc_chain *chain)
{
    const tc_kernel *kernel = chain->state.kernel;
    for (size_t gene = 0; gene < kernel->genes && tc_kernel_has_gaps(kernel); gene++)
        if (tc_kernel_gaps(kernel, gene) > 0)
            complete_gene(chain, gene);
    tc_state_rebuild(&chain->state);
}

/* Returns sigma, times the noise factor. */
static double draw_cluster(tc_chain *chain, size_t slot, double noise_factor, double *theta)
{
    const tc_kernel *kernel = chain->state.kernel;
    const tc_cluster *cluster = &chain->state.cluster[slot];
    const double *weight = kernel->weight + cluster->size * kernel->stride;
    const double *sum = tc_state_sum(&chain->state, slot);
    double gamma = tc_random_gamma(&chain->random, tc_kernel_shape(kernel, cluster->size));
    double sigma = noise_factor * sqrt(cluster->posterior_scale / gamma);
    for (size_t j = 0; j < kernel->rotation.dims; j++)
        theta[j] = weight[j] * sum[j] + sigma * sqrt(weight[j]) * tc_random_normal(&chain->random);
    return sigma;
}

static void impute_cluster(tc_chain *chain, size_t slot, double noise_factor)
{
    const tc_state *state = &chain->state;
    const tc_kernel *kernel = state->kernel;
    double sigma = NAN, *theta = chain->vectors;
    for (size_t gene = state->cluster[slot].head; gene != TC_NONE; gene = state->next[gene]) {
        size_t gaps = tc_kernel_gaps(kernel, gene);
        if (gaps == 0)
            continue;
        if (isnan(sigma))
            sigma = draw_cluster(chain, slot, noise_factor, theta);
        for (size_t a = 0; a < gaps; a++)
            chain->imputation[kernel->first_gap[gene] + a] =
                tc_dot(tc_kernel_gap_direction(kernel, gene, a), theta, kernel->rotation.dims) +
                sigma * tc_random_normal(&chain->random);
    }
}

void tc_impute(tc_chain *chain, double noise_factor)
{
    const tc_state *state = &chain->state;
    for (size_t k = 0; k < state->count && tc_kernel_has_gaps(state->kernel); k++)
        impute_cluster(chain, state->order[k], noise_factor);
    tc_impute_apply(chain);
}
