#include "inference/mcmc/snapshot.h"

#include <string.h>

#include "inference/mcmc/impute.h"

tc_status tc_snapshot_create(tc_pool *pool, const tc_profiles *profiles, tc_snapshot *snapshot)
{
    TC_NEW(pool, snapshot->labels, profiles->count);
    for (size_t i = 0; i < profiles->count * profiles->design->columns; i++)
        snapshot->gaps += isnan(profiles->value[i]) ? 1 : 0;
    TC_NEW(pool, snapshot->imputation, snapshot->gaps);
    return TC_OK;
}

void tc_chain_snapshot(const tc_chain *chain, tc_snapshot *snapshot)
{
    const tc_kernel *kernel = chain->state.kernel;
    snapshot->sweeps = chain->sweeps;
    snapshot->random = chain->random;
    snapshot->adaptation = chain->adaptation;
    snapshot->counts = chain->counts;
    memcpy(snapshot->labels, chain->state.slot, kernel->genes * sizeof *snapshot->labels);
    memcpy(snapshot->imputation, chain->imputation,
           kernel->first_gap[kernel->genes] * sizeof *snapshot->imputation);
}

void tc_chain_restore(tc_chain *chain, const tc_snapshot *snapshot)
{
    const tc_kernel *kernel = chain->state.kernel;
    chain->sweeps = snapshot->sweeps;
    chain->random = snapshot->random;
    chain->adaptation = snapshot->adaptation;
    chain->counts = snapshot->counts;
    tc_state_bind(&chain->state, kernel);
    memcpy(chain->state.slot, snapshot->labels, kernel->genes * sizeof *snapshot->labels);
    memcpy(chain->imputation, snapshot->imputation,
           kernel->first_gap[kernel->genes] * sizeof *snapshot->imputation);
    tc_impute_apply(chain);
}
