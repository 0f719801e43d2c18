#include "inference/likelihoods/mixed.h"

#include "base/parallel.h"
#include "inference/mcmc/sampler.h"
#include "inference/model/fit.h"
#include "inference/model/kernel_build.h"

/* Where all cells have as many replicates, P K = 0 on the axes too, and one set of eigenvectors
 * serves every value of the parameters. That saves the fit hundreds of eigenproblems. Short series
 * have little to gain, and keep the axes, and so the draws, that `mixed` was released with. */
enum {
    LEAST_CELLS_FOR_DIAGONAL = 65
};

static bool suits_diagonal_form(const tc_design *design)
{
    bool suits = design->cells >= LEAST_CELLS_FOR_DIAGONAL;
    for (size_t cell = 1; cell < design->cells; cell++)
        suits = suits && tc_design_replicates(design, cell) == tc_design_replicates(design, 0);
    return suits;
}

/* Overwrites a matrix with its form on the axes `turn`, less the rounding errors off its diagonal.
 */
static tc_status turn_to_diagonal(tc_pool *scratch, tc_matrix turn, tc_matrix a)
{
    tc_matrix turned;
    TC_TRY(tc_matrix_sandwich(scratch, turn, a, &turned));
    for (size_t i = 0; i < a.rows; i++)
        for (size_t j = 0; j < a.columns; j++)
            TC_AT(a, i, j) = i == j ? fmax(TC_AT(turned, i, j), 0) : 0;
    return TC_OK;
}

static tc_status make_diagonal(tc_pool *pool, tc_model *model)
{
    TC_SCRATCH(scratch, pool->context);
    tc_matrix turn, identity;
    double *values, log_determinant;

    /* No eigenvalue of K is above P's, so 2 P + K keeps the eigenvectors of the two apart. */
    TC_TRY(tc_model_combine(&scratch, model, 0, 2, 1, &turn));
    TC_TRY(tc_model_combine(&scratch, model, 1, 0, 0, &identity));
    TC_NEW(&scratch, values, turn.rows);
    TC_TRY(tc_matrix_eigen(pool->context, turn, identity, values, &log_determinant));

    model->is_diagonal = true;
    TC_TRY(turn_to_diagonal(&scratch, turn, model->trend));
    TC_TRY(turn_to_diagonal(&scratch, turn, model->spline));
    return tc_matrix_multiply(pool, turn, model->axes, &model->axes);
}

static tc_status find_axes(tc_pool *pool, tc_model *model)
{
    TC_SCRATCH(scratch, pool->context);
    size_t cells = model->design->cells;
    tc_matrix level, contrasts;
    tc_svd svd;
    TC_TRY(tc_matrix_new(&scratch, cells, 1, &level));
    for (size_t cell = 0; cell < cells; cell++)
        level.value[cell] = sqrt((double)tc_design_replicates(model->design, cell));
    TC_TRY(tc_matrix_svd(pool, level, &svd));
    model->axes = (tc_matrix){cells - 1, cells, &TC_AT(svd.vectors, 1, 0)};

    TC_TRY(tc_matrix_new(&scratch, cells - 1, cells, &contrasts));
    for (size_t i = 0; i < (cells - 1) * cells; i++)
        contrasts.value[i] = model->axes.value[i] * level.value[i % cells];
    TC_TRY(tc_matrix_sandwich(pool, contrasts, model->basis.trend, &model->trend));
    TC_TRY(tc_matrix_sandwich(pool, contrasts, model->basis.spline, &model->spline));
    return suits_diagonal_form(model->design) ? make_diagonal(pool, model) : TC_OK;
}

static tc_status rotate(tc_pool *pool, const tc_model *model, const tc_parameters *parameters,
                        tc_rotation *r)
{
    *r = (tc_rotation){
        .design = model->design, .dims = model->axes.rows, .is_diagonal = model->is_diagonal};
    TC_TRY(tc_rotation_whiten(pool, model, parameters, false, r));
    return tc_rotation_load_cells(pool, model, r);
}

static tc_status collect(tc_pool *pool, const tc_profiles *profiles, const tc_chain *chain,
                         tc_moments *moments)
{
    const tc_state *state = &chain->state;
    size_t *labels;
    TC_TRY(tc_profiles_label_distinct(pool, profiles, state->slot, &labels));
    return tc_moments_collect(pool, state->kernel, state->z, state->t, labels, moments);
}

static tc_status guess(tc_pool *pool, const tc_problem *problem, size_t seed, size_t threads,
                       tc_parameters *parameters)
{
    (void)threads;
    tc_context *context = pool->context;
    TC_SCRATCH(scratch, context);
    tc_random random = tc_random_open(seed, TC_STREAM_FIT, 0);
    tc_kernel kernel;
    tc_chain *chain;
    tc_moments moments;
    size_t *labels;
    double typical_variance;
    TC_TRY(tc_typical_variance(context, problem->profiles, &typical_variance));
    tc_fit_guess(problem->model, typical_variance, parameters);
    if (!tc_problem_can_fit_variances(problem))
        return TC_OK;

    TC_TRY(tc_start_draw(&scratch, &(tc_start){0}, problem->profiles, &random, &labels));
    TC_TRY(tc_kernel_build(&scratch, problem->model, parameters, problem->profiles, &kernel));
    TC_TRY(tc_chain_create(&scratch, &kernel, labels, random, &chain));
    TC_TRY(collect(&scratch, problem->profiles, chain, &moments));
    return tc_fit_mixed(context, problem->model, typical_variance, &moments, 1, parameters);
}

typedef struct {
    const tc_ensemble *ensemble;
    tc_moments *moments; /* by chain */
} moments_job;

static tc_status collect_moments(void *job, size_t index, tc_pool *pool)
{
    const moments_job *m = job;
    return collect(pool, m->ensemble->problem->profiles, m->ensemble->chain[index],
                   &m->moments[index]);
}

tc_status tc_mixed_refit(const tc_ensemble *ensemble, tc_parameters *parameters, double *clusters)
{
    TC_SCRATCH(scratch, ensemble->pool.context);
    moments_job job = {.ensemble = ensemble};
    TC_NEW(&scratch, job.moments, ensemble->count);
    TC_TRY(tc_parallel_allocate(&scratch, ensemble->settings->threads, ensemble->count,
                                collect_moments, &job));
    for (size_t i = 0; i < ensemble->count; i++)
        *clusters += (double)job.moments[i].count / (double)ensemble->count;
    if (!tc_problem_can_fit_variances(ensemble->problem))
        return TC_OK;
    return tc_fit_mixed(scratch.context, ensemble->problem->model, ensemble->typical_variance,
                        job.moments, ensemble->count, parameters);
}

static const tc_option_default defaults[] = {
    {"scale", "z"},
    {"log-rho", "auto"},
    {"trim", "yes"},
    {"min-size", "3"},
    {"min-r2", "0.3"},
    {"rank-by", "evidence"},
    {"group-by", "partition"},
    {"sampler", "gibbs"},
    {"eta", "0.8"},
    {"family-correlation", "0.5"},
    {0},
};

const tc_likelihood tc_mixed = {
    .name = "mixed",
    .defaults = defaults,
    .parameters = (1U << TC_MIXED_PARAMETERS) - 1,
    .has_gene_effects = true,
    .find_axes = find_axes,
    .rotate = rotate,
    .guess = guess,
    .refit = tc_mixed_refit,
};
