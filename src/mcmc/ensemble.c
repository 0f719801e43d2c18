#include "mcmc/ensemble.h"

#include "base/parallel.h"

typedef struct {
    tc_ensemble *ensemble;
    const tc_start *start;
    const tc_bookmark *marks;
} starting;

static tc_status start_chain(void *job, size_t index)
{
    const starting *s = job;
    tc_ensemble *e = s->ensemble;
    TC_SCRATCH(scratch, e->pool.context);
    tc_random random = tc_random_open(e->settings->seed, TC_STREAM_CHAIN, index);
    size_t *labels = s->marks ? s->marks[index].labels : NULL;
    if (!s->marks)
        TC_TRY(tc_start_draw(&scratch, s->start, e->problem->profiles, &random, &labels));
    TC_TRY(tc_chain_create(&e->chain_pool[index], &e->kernel, labels, random, &e->chain[index]));
    if (s->marks)
        tc_chain_restore(e->chain[index], &s->marks[index]);
    return TC_OK;
}

static tc_status build_kernel(tc_ensemble *e, const tc_parameters *parameters)
{
    tc_pool_clear(&e->kernel_pool);
    return tc_kernel_build(&e->kernel_pool, e->problem->model, parameters, e->problem->profiles,
                           &e->kernel);
}

tc_status tc_ensemble_start(tc_ensemble *ensemble, const tc_parameters *parameters,
                            const tc_start *start, const tc_bookmark *marks)
{
    size_t chains = ensemble->settings->chains;
    TC_NEW(&ensemble->pool, ensemble->chain, chains);
    TC_NEW(&ensemble->pool, ensemble->chain_pool, chains);
    for (; ensemble->count < chains; ensemble->count++)
        ensemble->chain_pool[ensemble->count].context = ensemble->pool.context;
    TC_TRY(build_kernel(ensemble, parameters));
    return tc_parallel_run(ensemble->settings->threads, chains, start_chain,
                           &(starting){ensemble, start, marks});
}

static tc_status bind_chain(void *job, size_t index)
{
    tc_ensemble *ensemble = job;
    tc_chain_bind(ensemble->chain[index], &ensemble->kernel);
    return TC_OK;
}

tc_status tc_ensemble_rebind(tc_ensemble *ensemble, const tc_parameters *parameters)
{
    TC_TRY(build_kernel(ensemble, parameters));
    return tc_parallel_run(ensemble->settings->threads, ensemble->count, bind_chain, ensemble);
}

void tc_ensemble_free(tc_ensemble *ensemble)
{
    for (size_t i = 0; i < ensemble->count; i++)
        tc_pool_clear(&ensemble->chain_pool[i]);
    tc_pool_clear(&ensemble->kernel_pool);
    tc_pool_clear(&ensemble->pool);
    ensemble->count = 0;
}
