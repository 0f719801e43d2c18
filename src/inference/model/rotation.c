#include "inference/model/rotation.h"

#include <gsl/gsl_math.h>
#include <math.h>

#include "base/special.h"

/* W = I + G, or, where a covariance was learned from n genes, (n learned + v (I + G)) / (n + v). */
tc_status tc_gene_covariance(tc_pool *pool, const tc_model *model, const tc_parameters *parameters,
                             tc_matrix *own)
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
    bool has_sample_effects = tc_definition_has(&model->definition, TC_CLUSTER_SAMPLE);
    tc_matrix own;
    TC_TRY(tc_model_combine(pool, model, has_sample_effects ? value[TC_CLUSTER_SAMPLE] : 0,
                            value[TC_CLUSTER_TREND], value[TC_CLUSTER_SPLINE], vectors));
    TC_TRY(tc_gene_covariance(pool, model, parameters, &own));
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

tc_status tc_rotation_whiten(tc_pool *pool, const tc_model *model, const tc_parameters *parameters,
                             bool fixed_signs, tc_rotation *r)
{
    const double *value = parameters->value;
    double log_determinant;
    tc_matrix own, by_columns;
    TC_TRY(
        tc_model_diagonalise(pool, model, parameters, &r->vectors, &r->variance, &log_determinant));
    if (fixed_signs)
        fix_signs(r->vectors);
    /* V' W V = I, so the inverse of V' is W V. */
    TC_TRY(tc_gene_covariance(pool, model, parameters, &own));
    TC_TRY(tc_matrix_transpose(pool, r->vectors, &by_columns));
    TC_TRY(tc_matrix_multiply(pool, own, by_columns, &r->inverse));

    r->has_level = true;
    r->shape = value[TC_NOISE_SHAPE];
    r->scale = value[TC_NOISE_SCALE];
    r->cluster_constant = r->shape * log(r->scale) - tc_log_gamma(r->shape);
    r->gene_constant = -log_determinant / 2;
    return TC_OK;
}

tc_status tc_rotation_load_cells(tc_pool *pool, const tc_model *model, tc_rotation *rotation)
{
    TC_SCRATCH(scratch, pool->context);
    tc_matrix by_cell, unweighted, by_columns;
    TC_TRY(tc_matrix_transpose(&scratch, model->axes, &by_cell));
    TC_TRY(tc_model_weigh_rows(&scratch, model->design, by_cell, -1, &unweighted));
    TC_TRY(tc_matrix_transpose(&scratch, rotation->vectors, &by_columns));
    TC_TRY(tc_matrix_multiply(pool, unweighted, by_columns, &rotation->load));
    return tc_matrix_multiply(pool, unweighted, rotation->inverse, &rotation->curve);
}
