#include "inference/likelihoods/adaptive.h"

#include "inference/likelihoods/pilot.h"
#include "inference/model/adaptive_fit.h"
#include "inference/model/fit.h"

/* The rounding error of an eigenvalue, as a share of the largest. */
static const double eigenvalue_error = 1e-13;

static tc_status find_axes(tc_pool *pool, tc_model *model)
{
    tc_sample_axes *samples = &model->samples;
    TC_TRY(tc_sample_axes_build(pool, model->design, &model->basis,
                                model->definition.basis != TC_BASIS_UNORDERED, samples));
    if (samples->axes.rows == 0)
        return TC_REFUSE(pool->context, "the subjects and batches explain every difference between "
                                        "the times, so no time course is left to cluster");
    model->trend = samples->trend;
    model->spline = samples->spline;
    if (samples->resolution != TC_RESOLVE_SAMPLES)
        tc_definition_fix_at_zero(&model->definition, TC_CLUSTER_SAMPLE);
    return TC_OK;
}

/* Theta is the curve f and the sample effects together, and only f is drawn. With X the covariance
 * of f with theta, f given theta has the mean X diag(1 / e) theta, and the variance that is left of
 * its own after X diag(1 / e) X'. */
static tc_status separate_curve(tc_pool *pool, const double *value, tc_matrix by_columns,
                                tc_rotation *r)
{
    TC_SCRATCH(scratch, pool->context);
    const tc_curve_part *trend = &r->samples->trend_curve, *spline = &r->samples->spline_curve;
    size_t cells = r->design->cells;
    tc_matrix cross;
    TC_TRY(tc_matrix_new(&scratch, cells, r->dims, &cross));
    tc_add_scaled(cross.value, value[TC_CLUSTER_TREND], trend->cross.value, cells * r->dims);
    tc_add_scaled(cross.value, value[TC_CLUSTER_SPLINE], spline->cross.value, cells * r->dims);
    TC_TRY(tc_matrix_multiply(pool, cross, by_columns, &r->curve));
    TC_NEW(pool, r->curve_variance, cells);

    double rounding_error = eigenvalue_error * r->variance[r->dims - 1]; /* they are rising */
    for (size_t cell = 0; cell < cells; cell++) {
        double left = value[TC_CLUSTER_TREND] * trend->variance[cell] +
                      value[TC_CLUSTER_SPLINE] * spline->variance[cell];
        for (size_t j = 0; j < r->dims; j++) {
            double covariance = TC_AT(r->curve, cell, j);
            TC_AT(r->curve, cell, j) =
                r->variance[j] > rounding_error ? covariance / r->variance[j] : 0;
            left -= covariance * TC_AT(r->curve, cell, j);
        }
        r->curve_variance[cell] = fmax(left, 0);
    }
    return TC_OK;
}

static tc_status rotate(tc_pool *pool, const tc_model *model, const tc_parameters *parameters,
                        tc_rotation *r)
{
    TC_SCRATCH(scratch, pool->context);
    tc_matrix by_sample, by_columns;
    *r = (tc_rotation){
        .design = model->design, .dims = model->trend.rows, .samples = &model->samples};
    TC_TRY(tc_rotation_whiten(pool, model, parameters, true, r));
    TC_TRY(tc_matrix_transpose(&scratch, model->samples.axes, &by_sample));
    TC_TRY(tc_matrix_transpose(&scratch, r->vectors, &by_columns));
    TC_TRY(tc_matrix_multiply(pool, by_sample, by_columns, &r->load));
    return separate_curve(pool, parameters->value, by_columns, r);
}

static tc_status guess(tc_pool *pool, const tc_problem *problem, size_t seed, size_t threads,
                       tc_parameters *parameters)
{
    (void)seed;
    double typical_variance;
    TC_TRY(tc_typical_variance(pool->context, problem->profiles, &typical_variance));
    tc_fit_guess(problem->model, typical_variance, parameters);
    if (tc_profiles_distinct(problem->profiles) < 2)
        return TC_OK;
    return tc_pilot_run(pool, problem, threads, parameters);
}

static tc_status refit(const tc_ensemble *ensemble, tc_parameters *parameters, double *clusters)
{
    TC_SCRATCH(scratch, ensemble->pool.context);
    tc_expectations expected;
    TC_TRY(tc_ensemble_expect(&scratch, ensemble, false, &expected));
    *clusters = (double)expected.clusters / (double)ensemble->count;
    if (!tc_problem_can_fit_variances(ensemble->problem))
        return TC_OK;
    tc_adaptive_step step = {ensemble->problem->model, &ensemble->kernel.rotation, &expected,
                             ensemble->count, ensemble->typical_variance};
    return tc_adaptive_fit_clusters(scratch.context, &step, parameters);
}

static const tc_option_default defaults[] = {
    {"scale", "pareto"},
    {"log-rho", "auto"},
    {"trim", "yes"},
    {"min-size", "3"},
    {"min-r2", "0.3"},
    {"rank-by", "strength"},
    {"group-by", "relevance"},
    {"sampler", "blocked"},
    {"eta", "0.75"},
    {"family-correlation", "0.4"},
    {0},
};

const tc_likelihood tc_adaptive = {
    .name = "adaptive",
    .defaults = defaults,
    .parameters = ((1U << TC_MIXED_PARAMETERS) - 1) | 1U << TC_CLUSTER_SAMPLE | 1U << TC_SHRINKAGE |
                  1U << TC_PENALTY,
    .has_gene_effects = true,
    .resolves_samples = true,
    .is_for_genomes = true,
    .find_axes = find_axes,
    .rotate = rotate,
    .guess = guess,
    .refit = refit,
};
