#include "inference/likelihoods/joo2010.h"

#include <gsl/gsl_math.h>
#include <string.h>

#include "inference/likelihoods/mixed.h"
#include "inference/model/fit.h"
#include "inference/model/reml.h"

static tc_status find_axes(tc_pool *pool, tc_model *model)
{
    TC_SCRATCH(scratch, pool->context);
    size_t cells = model->design->cells, flat = model->basis.trend_rank;
    tc_matrix x, z, rest, turned;
    tc_svd trend, spline;
    TC_TRY(tc_model_weigh_rows(&scratch, model->design, model->basis.x, 1, &x));
    TC_TRY(tc_model_weigh_rows(&scratch, model->design, model->basis.z, 1, &z));
    TC_TRY(tc_matrix_svd(pool, x, &trend));
    model->axes = trend.vectors;

    /* Turn the axes outside the trend to the principal directions of the spline. */
    tc_matrix outside = {cells - flat, cells, &TC_AT(model->axes, flat, 0)};
    TC_TRY(tc_matrix_multiply(&scratch, outside, z, &rest));
    TC_TRY(tc_matrix_svd(&scratch, rest, &spline));
    TC_TRY(tc_matrix_multiply(&scratch, spline.vectors, outside, &turned));
    memcpy(outside.value, turned.value, outside.rows * cells * sizeof *turned.value);

    TC_NEW(pool, model->spline_variance, cells);
    for (size_t j = 0; j < cells; j++) {
        model->spline_variance[j] = j < flat ? INFINITY : gsl_pow_2(spline.values[j - flat]);
        model->log_information += j < flat ? 2 * log(trend.values[j]) : 0;
    }
    return TC_OK;
}

static tc_status rotate(tc_pool *pool, const tc_model *model, const tc_parameters *parameters,
                        tc_rotation *r)
{
    size_t flat = model->basis.trend_rank;
    double lambda = parameters->value[TC_LAMBDA];
    *r = (tc_rotation){.design = model->design, .dims = model->axes.rows};
    TC_TRY(tc_matrix_new(pool, r->dims, r->dims, &r->vectors));
    TC_NEW(pool, r->variance, r->dims);
    for (size_t j = 0; j < r->dims; j++) {
        TC_AT(r->vectors, j, j) = 1;
        r->variance[j] = j < flat ? INFINITY : lambda * lambda * model->spline_variance[j];
    }
    r->inverse = r->vectors;
    r->cluster_constant = ((double)flat * log(2 * M_PI) - model->log_information) / 2;
    return tc_rotation_load_cells(pool, model, r);
}

/* For the fit of lambda, which they can change: the paper's number of K-means groups, fewer where
 * groups would be small, and the multiple of the typical variance above which a gene is left out.
 */
enum {
    LAMBDA_GROUPS = 40,
    LEAST_GENES_A_GROUP = 5
};
static const double outlying_variance = 50;

/* Lambda is fitted once, and no seed changes it. */
static tc_status fit_lambda(tc_context *context, const tc_problem *problem, double *lambda)
{
    TC_SCRATCH(scratch, context);
    tc_start start = {.groups =
                          TC_MAX(1, TC_MIN(LAMBDA_GROUPS, tc_profiles_distinct(problem->profiles) /
                                                              LEAST_GENES_A_GROUP))};
    tc_random random = tc_random_open(0, TC_STREAM_FIT, 1);
    size_t *labels, *distinct;
    TC_TRY(tc_start_draw(&scratch, &start, problem->profiles, &random, &labels));
    TC_TRY(tc_profiles_label_distinct(&scratch, problem->profiles, labels, &distinct));

    /* The fit has one noise variance for all, which a single gene of huge variance could decide. */
    double typical_variance;
    TC_TRY(tc_typical_variance(context, problem->profiles, &typical_variance));
    for (size_t gene = 0; gene < problem->profiles->count; gene++)
        if (tc_fit_variance(problem->profiles, gene) > outlying_variance * typical_variance)
            distinct[gene] = TC_NONE;
    return tc_reml_fit(context, problem->model, problem->profiles, distinct, lambda);
}

static tc_status guess(tc_pool *pool, const tc_problem *problem, size_t seed, size_t threads,
                       tc_parameters *parameters)
{
    (void)seed;
    (void)threads;
    double *lambda = &parameters->value[TC_LAMBDA];
    return isnan(*lambda) ? fit_lambda(pool->context, problem, lambda) : TC_OK;
}

static const tc_option_default defaults[] = {
    {"scale", "center"},
    {"log-rho", "scan"},
    {"trim", "no"},
    {"min-size", "2"},
    {"min-r2", "0"},
    {"rank-by", "evidence"},
    {"group-by", "partition"},
    {"sampler", "gibbs"},
    {"eta", "0.8"},
    {"family-correlation", "0.5"},
    {0},
};

const tc_likelihood tc_joo2010 = {
    .name = "joo2010",
    .defaults = defaults,
    .parameters = 1U << TC_LAMBDA,
    .find_axes = find_axes,
    .rotate = rotate,
    .guess = guess,
    .refit = tc_mixed_refit,
};
