#include "inference/mcmc/ensemble.h"

#include "base/parallel.h"
#include "inference/mcmc/sampler.h"
#include "inference/model/fit.h"
#include "inference/model/kernel_build.h"

typedef struct {
    tc_ensemble *ensemble;
    const tc_start *start;
    const tc_snapshot *snapshots;
} starting;

/* K-means with the root of n groups takes time n^1.5. So it sees no more genes than
 * a large genome has. That changes where the chains of a larger table begin. */
enum {
    MOST_KMEANS_POINTS = 25000
};

/* Where the model sees only bins of times, K-means need see no more. */
static tc_status draw_start(tc_pool *pool, const tc_ensemble *e, tc_start start, tc_random *random,
                            size_t **labels)
{
    const tc_model *model = e->problem->model;
    if (model->definition.likelihood->is_for_genomes)
        start.most_points = MOST_KMEANS_POINTS;
    if (model->samples.resolution == TC_RESOLVE_BINS)
        start.points = e->coordinates.value;
    return tc_start_draw(pool, &start, e->problem->profiles, random, labels);
}

static tc_status start_chain(void *job, size_t index, tc_pool *pool)
{
    const starting *s = job;
    tc_ensemble *e = s->ensemble;
    TC_SCRATCH(scratch, e->pool.context);
    tc_random random = tc_random_open(e->settings->seed, TC_STREAM_CHAIN, index);
    size_t *labels = s->snapshots ? s->snapshots[index].labels : NULL;
    if (!s->snapshots)
        TC_TRY(draw_start(&scratch, e, *s->start, &random, &labels));
    TC_TRY(tc_chain_create(pool, &e->kernel, labels, random, &e->chain[index]));
    if (s->snapshots)
        tc_chain_restore(e->chain[index], &s->snapshots[index]);
    return TC_OK;
}

tc_status tc_ensemble_regroup(tc_ensemble *ensemble)
{
    tc_pool_clear(&ensemble->region_pool);
    return tc_kernel_find_regions(&ensemble->region_pool, &ensemble->kernel);
}

static tc_status update_kernel(tc_ensemble *e, const tc_parameters *parameters)
{
    bool keeps_regions = e->kernel.tiled && e->kernel.regions.count > 0;
    tc_pool_clear(&e->rotation_pool);
    TC_TRY(tc_kernel_update(&e->rotation_pool, &e->coordinates, parameters, e->settings->threads,
                            &e->kernel));
    return keeps_regions ? tc_kernel_describe_regions(&e->kernel, e->settings->threads)
                         : tc_ensemble_regroup(e);
}

tc_status tc_ensemble_prepare(tc_ensemble *ensemble, const tc_parameters *parameters)
{
    tc_ensemble *e = ensemble;
    const tc_problem *problem = e->problem;
    TC_TRY(tc_coordinates_build(&e->pool, problem->model, problem->profiles, e->settings->threads,
                                &e->coordinates));
    TC_TRY(tc_kernel_create(&e->pool, &e->coordinates, &e->kernel));

    /* Regions that are kept must be the same to a run that resumes in the middle of its warm-up.
     * So they are found under cluster variances of 1, and not under those of the moment. */
    if (e->kernel.tiled) {
        tc_parameters neutral = *parameters;
        neutral.value[TC_CLUSTER_TREND] = neutral.value[TC_CLUSTER_SPLINE] = 1;
        neutral.value[TC_CLUSTER_SAMPLE] = 1;
        TC_TRY(update_kernel(e, &neutral));
    }
    return update_kernel(e, parameters);
}

tc_status tc_ensemble_start(tc_ensemble *ensemble, const tc_parameters *parameters,
                            const tc_start *start, const tc_snapshot *snapshots)
{
    size_t chains = ensemble->settings->chains;
    TC_NEW(&ensemble->pool, ensemble->chain, chains);
    ensemble->count = chains;
    TC_TRY(tc_typical_variance(ensemble->pool.context, ensemble->problem->profiles,
                               &ensemble->typical_variance));
    TC_TRY(tc_ensemble_prepare(ensemble, parameters));
    return tc_parallel_allocate(&ensemble->chain_pool, ensemble->settings->threads, chains,
                                start_chain, &(starting){ensemble, start, snapshots});
}

static tc_status bind_chain(void *job, size_t index)
{
    tc_ensemble *ensemble = job;
    tc_chain_bind(ensemble->chain[index], &ensemble->kernel);
    return TC_OK;
}

tc_status tc_ensemble_rebind(tc_ensemble *ensemble, const tc_parameters *parameters)
{
    TC_TRY(update_kernel(ensemble, parameters));
    return tc_parallel_run(ensemble->settings->threads, ensemble->count, bind_chain, ensemble);
}

typedef struct {
    tc_ensemble *ensemble;
    size_t sweeps;
} warming;

static tc_status warm_chain(void *job, size_t index)
{
    const warming *w = job;
    tc_chain *chain = w->ensemble->chain[index];
    while (chain->sweeps < w->sweeps) {
        tc_chain_warm(chain, w->ensemble->settings->sampler);
        TC_TRY(tc_progress_step(w->ensemble->pool.context, 1));
    }
    return TC_OK;
}

tc_status tc_ensemble_warm(tc_ensemble *ensemble, size_t sweeps)
{
    return tc_parallel_run(ensemble->settings->threads, ensemble->count, warm_chain,
                           &(warming){ensemble, sweeps});
}

typedef struct {
    const tc_ensemble *ensemble;
    bool deviations;
    tc_expectations *each; /* by chain */
} expecting;

static tc_status expect_of_chain(void *job, size_t index, tc_pool *pool)
{
    const expecting *e = job;
    const tc_state *state = &e->ensemble->chain[index]->state;
    size_t *labels;
    TC_TRY(tc_profiles_label_distinct(pool, e->ensemble->problem->profiles, state->slot, &labels));
    return tc_expectations_collect(pool, state->kernel, state->z, state->t, labels, e->deviations,
                                   &e->each[index]);
}

tc_status tc_ensemble_expect(tc_pool *pool, const tc_ensemble *ensemble, bool deviations,
                             tc_expectations *expected)
{
    TC_SCRATCH(scratch, pool->context);
    expecting job = {ensemble, .deviations = deviations};
    TC_NEW(&scratch, job.each, ensemble->count);
    TC_TRY(tc_parallel_allocate(&scratch, ensemble->settings->threads, ensemble->count,
                                expect_of_chain, &job));
    return tc_expectations_pool(pool, job.each, ensemble->count, expected);
}

void tc_ensemble_drop_chains(tc_ensemble *ensemble)
{
    tc_pool_clear(&ensemble->chain_pool);
    ensemble->count = 0;
}

void tc_ensemble_free(tc_ensemble *ensemble)
{
    tc_ensemble_drop_chains(ensemble);
    tc_pool_clear(&ensemble->rotation_pool);
    tc_pool_clear(&ensemble->region_pool);
    tc_pool_clear(&ensemble->pool);
}
