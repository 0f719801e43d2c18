#include "inference/model/rotation.h"

#include <gsl/gsl_math.h>
#include <math.h>

#include "base/special.h"

/* The rounding error of an eigenvalue, as a share of the largest. */
static const double eigenvalue_error = 1e-13;

/* W = I + G, or, where a covariance was learned from n genes, (n learned + v (I + G)) / (n + v). */
static tc_status gene_covariance(tc_pool *pool, const tc_model *model,
                                 const tc_parameters *parameters, tc_matrix *own)
{
    const double *value = parameters->value;
    TC_TRY(tc_model_combine(pool, model, 1, value[TC_GENE_TREND], value[TC_GENE_SPLINE], own));
    if (parameters->learned.rows == 0)
        return TC_OK;
    if (parameters->learned.rows != own->rows)
        return TC_REFUSE(pool->context, "the stored covariance does not fit the table's samples");
    double genes = (double)parameters->learned_from, share = genes / (genes + value[TC_SHRINKAGE]);
    for (size_t i = 0; i < own->rows * own->columns; i++)
        own->value[i] += share * (parameters->learned.value[i] - own->value[i]);
    return TC_OK;
}

/* As tc_matrix_eigen, for diagonal matrices. Returns log |b|. */
static double eigen_of_diagonals(tc_matrix a, tc_matrix b, double *values)
{
    double log_determinant = 0;
    for (size_t j = 0; j < a.rows; j++) {
        values[j] = TC_AT(a, j, j) / TC_AT(b, j, j);
        TC_AT(a, j, j) = 1 / sqrt(TC_AT(b, j, j));
        log_determinant += log(TC_AT(b, j, j));
    }
    return log_determinant;
}

tc_status tc_model_diagonalise(tc_pool *pool, const tc_model *model,
                               const tc_parameters *parameters, tc_matrix *vectors,
                               double **variance, double *log_determinant)
{
    const double *value = parameters->value;
    tc_matrix own;
    TC_TRY(tc_model_combine(pool, model, tc_model_is_adaptive(model) ? value[TC_CLUSTER_SAMPLE] : 0,
                            value[TC_CLUSTER_TREND], value[TC_CLUSTER_SPLINE], vectors));
    TC_TRY(gene_covariance(pool, model, parameters, &own));
    TC_NEW(pool, *variance, own.rows);
    if (model->is_diagonal)
        *log_determinant = eigen_of_diagonals(*vectors, own, *variance);
    else
        TC_TRY(tc_matrix_eigen(pool->context, *vectors, own, *variance, log_determinant));
    for (size_t j = 0; j < own.rows; j++)
        (*variance)[j] = fmax((*variance)[j], 0);
    return TC_OK;
}

/* LAPACK gives each vector either sign, and a rounding error can swap it. The draws of the gaps
 * would follow. So each is made to point along a fixed direction, to which no design's symmetry
 * makes it orthogonal. */
static void fix_signs(tc_matrix vectors)
{
    for (size_t j = 0; j < vectors.rows; j++) {
        double along = 0;
        for (size_t i = 0; i < vectors.columns; i++)
            along += TC_AT(vectors, j, i) / ((double)i + M_PI);
        for (size_t i = 0; along < 0 && i < vectors.columns; i++)
            TC_AT(vectors, j, i) *= -1;
    }
}

static tc_status rotate_mixed(tc_pool *pool, const tc_model *model, const tc_parameters *parameters,
                              tc_rotation *r)
{
    const double *value = parameters->value;
    double log_determinant;
    tc_matrix own, by_columns;
    TC_TRY(
        tc_model_diagonalise(pool, model, parameters, &r->vectors, &r->variance, &log_determinant));
    if (tc_model_is_adaptive(model)) /* `mixed` must keep the draws that it was released with */
        fix_signs(r->vectors);
    /* V' W V = I, so the inverse of V' is W V. */
    TC_TRY(gene_covariance(pool, model, parameters, &own));
    TC_TRY(tc_matrix_transpose(pool, r->vectors, &by_columns));
    TC_TRY(tc_matrix_multiply(pool, own, by_columns, &r->inverse));

    r->has_level = true;
    r->shape = value[TC_NOISE_SHAPE];
    r->scale = value[TC_NOISE_SCALE];
    r->cluster_constant = r->shape * log(r->scale) - tc_log_gamma(r->shape);
    r->gene_constant = -log_determinant / 2;
    return TC_OK;
}

static tc_status rotate_joo2010(tc_pool *pool, const tc_model *model, double lambda, tc_rotation *r)
{
    size_t flat = model->basis.trend_rank;
    TC_TRY(tc_matrix_new(pool, r->dims, r->dims, &r->vectors));
    TC_NEW(pool, r->variance, r->dims);
    for (size_t j = 0; j < r->dims; j++) {
        TC_AT(r->vectors, j, j) = 1;
        r->variance[j] = j < flat ? INFINITY : lambda * lambda * model->spline_variance[j];
    }
    r->inverse = r->vectors;
    r->cluster_constant = ((double)flat * log(2 * M_PI) - model->log_information) / 2;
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

static tc_status rotate_adaptive(tc_pool *pool, const tc_model *model,
                                 const tc_parameters *parameters, tc_rotation *r)
{
    TC_SCRATCH(scratch, pool->context);
    tc_matrix by_sample, by_columns;
    *r = (tc_rotation){
        .design = model->design, .dims = model->trend.rows, .samples = &model->samples};
    TC_TRY(rotate_mixed(pool, model, parameters, r));
    TC_TRY(tc_matrix_transpose(&scratch, model->samples.axes, &by_sample));
    TC_TRY(tc_matrix_transpose(&scratch, r->vectors, &by_columns));
    TC_TRY(tc_matrix_multiply(pool, by_sample, by_columns, &r->load));
    return separate_curve(pool, parameters->value, by_columns, r);
}

tc_status tc_model_rotate(tc_pool *pool, const tc_model *model, const tc_parameters *parameters,
                          tc_rotation *rotation)
{
    TC_SCRATCH(scratch, pool->context);
    if (tc_model_is_adaptive(model))
        return rotate_adaptive(pool, model, parameters, rotation);
    *rotation = (tc_rotation){
        .design = model->design, .dims = model->axes.rows, .is_diagonal = model->is_diagonal};
    if (tc_model_is_mixed(model))
        TC_TRY(rotate_mixed(pool, model, parameters, rotation));
    else
        TC_TRY(rotate_joo2010(pool, model, parameters->value[TC_LAMBDA], rotation));

    tc_matrix by_cell, unweighted, by_columns;
    TC_TRY(tc_matrix_transpose(&scratch, model->axes, &by_cell));
    TC_TRY(tc_model_weigh_rows(&scratch, model->design, by_cell, -1, &unweighted));
    TC_TRY(tc_matrix_transpose(&scratch, rotation->vectors, &by_columns));
    TC_TRY(tc_matrix_multiply(pool, unweighted, by_columns, &rotation->load));
    return tc_matrix_multiply(pool, unweighted, rotation->inverse, &rotation->curve);
}
