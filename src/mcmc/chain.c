#include "mcmc/chain.h"

#include <string.h>

/* Imputations start from zero, and need a few draws to reach their clusters. */
static void settle_imputations(tc_chain *chain)
{
    tc_state_rebuild(&chain->state);
    for (int i = 0; i < 3 && tc_kernel_has_gaps(chain->state.kernel); i++)
        tc_impute(chain, 1);
}

tc_status tc_chain_create(tc_pool *pool, const tc_kernel *kernel, const size_t *labels,
                          tc_random random, tc_chain **chain)
{
    size_t genes = kernel->genes;
    tc_chain *c;
    TC_NEW(pool, c, 1);
    c->random = random;
    c->coldness = 1;
    TC_TRY(tc_state_create(pool, kernel, &c->state));
    TC_TRY(tc_lanes_create(pool, kernel->rotation.dims, genes + 1, &c->lanes));
    TC_NEW(pool, c->imputation, kernel->first_gap[genes]);
    TC_NEW(pool, c->moved, genes);
    TC_NEW(pool, c->members, genes);
    TC_NEW(pool, c->side, genes);
    TC_NEW(pool, c->vectors, 2 * kernel->stride);
    memcpy(c->state.slot, labels, genes * sizeof *labels);
    tc_chain_bind(c, kernel);
    *chain = c;
    return TC_OK;
}

void tc_chain_bind(tc_chain *chain, const tc_kernel *kernel)
{
    tc_state_bind(&chain->state, kernel);
    settle_imputations(chain);
}

void tc_chain_sweep(tc_chain *chain, size_t sampler)
{
    size_t genes = chain->state.kernel->genes;
    if (sampler == TC_SAMPLER_WALK) {
        tc_walk(chain, genes);
    } else {
        tc_gibbs(chain);
        /* Clusters have some sqrt(genes) members, so this costs about a pass over the genes. */
        tc_split_merge(chain, (size_t)sqrt((double)genes));
    }
    tc_impute(chain, 1);
}
