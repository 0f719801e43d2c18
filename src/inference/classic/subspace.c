#include "inference/classic/subspace.h"

#include <math.h>
#include <string.h>

#include "base/statistics.h"

/* Keeps a variance finite where the subspace leaves its column next to none of it. */
static const double least_kept_share = 1e-8;

/* A column follows from others if they leave less than this share of its variance. That allows for
 * z-scores that were saved with three decimals. */
static const double dependent_share = 1e-5;

/* Steps towards a diagonal model's variances in one M-step. The next one goes on from there. */
enum {
    DIAGONAL_STEPS = 8
};

/* A column that varies by less than this share of its mean is constant, except for rounding. */
static const double constant_share = 1e-12;

/* Gram-Schmidt on the centred columns, which are the rows of `q`: columns = r' q. Returns the rank,
 * and marks the columns that are not constant. `work` has room for a number for each column. */
static size_t orthogonalise(tc_matrix q, tc_matrix r, bool *varies, double *work)
{
    size_t count = q.columns;
    tc_matrix basis = {0, count, q.value};
    for (size_t j = 0; j < q.rows; j++) {
        double *column = &TC_AT(q, j, 0), mean = tc_centre(column, count);
        double length = tc_length(column, count),
               rounding = constant_share * fabs(mean) * sqrt((double)count);
        varies[j] = length > rounding;
        tc_basis_extend(&basis, column, fmax(sqrt(dependent_share) * length, rounding), work);
        for (size_t a = 0; a < basis.rows; a++)
            TC_AT(r, a, j) = work[a];
    }
    return basis.rows;
}

/* The rows of r span the subspace. */
static tc_status find_normals(tc_pool *pool, tc_matrix points, tc_matrix r, const bool *varies,
                              tc_subspace *subspace)
{
    tc_matrix spanning;
    tc_svd svd;
    size_t count = 0;
    for (size_t j = 0; j < points.columns; j++)
        count += varies[j];
    TC_TRY(tc_matrix_new(pool, points.rows, count, &subspace->columns));
    TC_TRY(tc_matrix_new(pool, count, r.rows, &spanning));
    for (size_t j = 0, to = 0; j < points.columns; to += varies[j++]) {
        for (size_t i = 0; varies[j] && i < points.rows; i++)
            TC_AT(subspace->columns, i, to) = TC_AT(points, i, j);
        for (size_t a = 0; varies[j] && a < r.rows; a++)
            TC_AT(spanning, to, a) = TC_AT(r, a, j);
    }
    TC_TRY(tc_matrix_svd(pool, spanning, &svd));
    subspace->normals = (tc_matrix){count - r.rows, count, svd.vectors.value + r.rows * count};
    return TC_OK;
}

tc_status tc_subspace_find(tc_pool *pool, tc_matrix points, tc_subspace *subspace)
{
    TC_SCRATCH(scratch, pool->context);
    tc_matrix q, r, transposed, factor;
    bool *varies;
    double *work;
    *subspace = (tc_subspace){points, points, points, {0}};
    if (points.rows <= points.columns)
        return TC_OK;

    TC_TRY(tc_matrix_transpose(&scratch, points, &q));
    TC_TRY(tc_matrix_new(&scratch, points.columns, points.columns, &r));
    TC_NEW(&scratch, varies, points.columns);
    TC_NEW(&scratch, work, points.columns);
    size_t rank = q.rows = r.rows = orthogonalise(q, r, varies, work);
    if (rank == 0)
        return TC_OK;

    TC_TRY(tc_matrix_transpose(pool, q, &subspace->sphered));
    if (rank < points.columns) {
        /* With r r' = L L', the rows of q' L have the dot products of the centred points. */
        TC_TRY(tc_matrix_transpose(&scratch, r, &transposed));
        TC_TRY(tc_matrix_multiply(&scratch, r, transposed, &factor));
        tc_cholesky(factor.value, rank);
        for (size_t a = 0; a < rank; a++)
            for (size_t b = a + 1; b < rank; b++)
                TC_AT(factor, a, b) = 0;
        TC_TRY(find_normals(pool, points, r, varies, subspace));
        TC_TRY(tc_matrix_multiply(pool, subspace->sphered, factor, &subspace->rotated));
    }
    for (size_t i = 0; i < points.rows * rank; i++)
        subspace->sphered.value[i] *= sqrt((double)points.rows);
    return TC_OK;
}

/* Factorises N V N', the covariance across the subspace, and returns its log determinant. */
static double factorise_across(tc_matrix normals, const double *variance, double *factor)
{
    memset(factor, 0, normals.rows * normals.rows * sizeof *factor);
    for (size_t a = 0; a < normals.rows; a++)
        for (size_t b = 0; b <= a; b++)
            for (size_t j = 0; j < normals.columns; j++)
                factor[a * normals.rows + b] +=
                    TC_AT(normals, a, j) * variance[j] * TC_AT(normals, b, j);
    return tc_cholesky(factor, normals.rows);
}

/* Within the subspace, column j keeps the share 1 - v_j n_j' (N V N')^-1 n_j of its variance v_j.
 * Dividing the observed variance by that share is a minorise-maximise step. */
double tc_subspace_fit_diagonal(const tc_subspace *subspace, const double *observed,
                                double *variance, double *work)
{
    tc_matrix normals = subspace->normals;
    double *normal = work + normals.rows * normals.rows;
    double log_determinant = -factorise_across(normals, variance, work);
    for (size_t step = 0; step < DIAGONAL_STEPS && !isnan(log_determinant); step++) {
        for (size_t j = 0; j < normals.columns; j++) {
            for (size_t a = 0; a < normals.rows; a++)
                normal[a] = TC_AT(normals, a, j);
            tc_solve_lower(work, normals.rows, normal);
            variance[j] = observed[j] / fmax(1 - variance[j] * tc_dot(normal, normal, normals.rows),
                                             least_kept_share);
        }
        log_determinant = -factorise_across(normals, variance, work);
    }
    for (size_t j = 0; j < normals.columns; j++)
        log_determinant += log(variance[j]);
    return log_determinant;
}
