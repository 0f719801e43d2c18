#include "inference/model/model.h"

#include <gsl/gsl_math.h>
#include <math.h>
#include <string.h>

/* An allowance for rounding error in the trace of P + K. */
static const double trace_error = 1e-6;

static double root_replicates(const tc_design *design, size_t cell)
{
    return sqrt((double)tc_design_replicates(design, cell));
}

tc_status tc_model_weigh_rows(tc_pool *pool, const tc_design *design, tc_matrix a, double power,
                              tc_matrix *weighted)
{
    TC_TRY(tc_matrix_new(pool, a.rows, a.columns, weighted));
    for (size_t cell = 0; cell < a.rows; cell++)
        tc_add_scaled(&TC_AT(*weighted, cell, 0), pow(root_replicates(design, cell), power),
                      &TC_AT(a, cell, 0), a.columns);
    return TC_OK;
}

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

static tc_status find_mixed_axes(tc_pool *pool, tc_model *model)
{
    TC_SCRATCH(scratch, pool->context);
    size_t cells = model->design->cells;
    tc_matrix level, contrasts;
    tc_svd svd;
    TC_TRY(tc_matrix_new(&scratch, cells, 1, &level));
    for (size_t cell = 0; cell < cells; cell++)
        level.value[cell] = root_replicates(model->design, cell);
    TC_TRY(tc_matrix_svd(pool, level, &svd));
    model->axes = (tc_matrix){cells - 1, cells, &TC_AT(svd.vectors, 1, 0)};

    TC_TRY(tc_matrix_new(&scratch, cells - 1, cells, &contrasts));
    for (size_t i = 0; i < (cells - 1) * cells; i++)
        contrasts.value[i] = model->axes.value[i] * level.value[i % cells];
    TC_TRY(tc_matrix_sandwich(pool, contrasts, model->basis.trend, &model->trend));
    TC_TRY(tc_matrix_sandwich(pool, contrasts, model->basis.spline, &model->spline));
    return suits_diagonal_form(model->design) ? make_diagonal(pool, model) : TC_OK;
}

static tc_status find_joo2010_axes(tc_pool *pool, tc_model *model)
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

static void fix_at_zero(tc_definition *definition, tc_parameter parameter)
{
    if (tc_definition_has(definition, parameter) && isnan(definition->fixed.value[parameter]))
        definition->fixed.value[parameter] = 0;
}

static void fix_unsupported(tc_model *model)
{
    const tc_basis *basis = &model->basis;
    const tc_design *design = model->design;
    if (basis->spline_rank == 0) {
        fix_at_zero(&model->definition, TC_CLUSTER_SPLINE);
        fix_at_zero(&model->definition, TC_GENE_SPLINE);
        fix_at_zero(&model->definition, TC_LAMBDA);
    }
    /* Where P + K is the identity and there are no replicates, the gene's curve can pass for noise.
     * The trace of P + K tells, since no eigenvalue is above 1. */
    double trace = 0;
    for (size_t cell = 0; cell < design->cells; cell++)
        trace += TC_AT(basis->trend, cell, cell) + TC_AT(basis->spline, cell, cell);
    if (!tc_design_has_replicates(design) && trace > (double)design->cells - 1 - trace_error) {
        fix_at_zero(&model->definition, basis->spline_rank ? TC_GENE_SPLINE : TC_GENE_TREND);
        fix_at_zero(&model->definition, TC_CLUSTER_SAMPLE);
    }
}

static tc_status find_adaptive_axes(tc_pool *pool, tc_model *model)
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
        fix_at_zero(&model->definition, TC_CLUSTER_SAMPLE);
    return TC_OK;
}

tc_status tc_model_build(tc_pool *pool, const tc_design *design, const tc_definition *definition,
                         tc_time_scale time_scale, tc_model *model)
{
    *model = (tc_model){.definition = *definition, .design = design};
    TC_TRY(tc_basis_build(pool, design, definition, time_scale, &model->basis));
    fix_unsupported(model);
    if (tc_model_is_adaptive(model))
        return find_adaptive_axes(pool, model);
    return tc_model_is_mixed(model) ? find_mixed_axes(pool, model) : find_joo2010_axes(pool, model);
}

size_t tc_model_degrees(const tc_model *model)
{
    return model->design->columns -
           (tc_model_is_adaptive(model) ? model->samples.nuisance.rows : tc_model_is_mixed(model));
}

bool tc_model_has_free_variances(const tc_model *model)
{
    bool free =
        tc_model_is_adaptive(model) && isnan(model->definition.fixed.value[TC_CLUSTER_SAMPLE]);
    for (size_t i = 0; i < TC_MIXED_PARAMETERS && tc_model_is_mixed(model); i++)
        free = free || isnan(model->definition.fixed.value[i]);
    return free;
}

tc_status tc_model_combine(tc_pool *pool, const tc_model *model, double white, double trend,
                           double spline, tc_matrix *sum)
{
    size_t dims = model->trend.rows;
    TC_TRY(tc_matrix_new(pool, dims, dims, sum));
    for (size_t j = 0; j < dims; j++)
        TC_AT(*sum, j, j) = white;
    tc_add_scaled(sum->value, trend, model->trend.value, dims * dims);
    tc_add_scaled(sum->value, spline, model->spline.value, dims * dims);
    return TC_OK;
}
