#include <math.h>

#include "classic/mixture.h"

/* A column follows from others if they leave less than this share of its variance. That allows for
 * z-scores that were saved with three decimals. */
static const double dependent_share = 1e-5;

/* Gram-Schmidt on the centred columns, which are the rows of `q`: columns = r' q. Returns the rank,
 * and lists the columns that added to it. */
static size_t orthogonalise(tc_matrix q, tc_matrix r, size_t *kept)
{
    size_t rank = 0, count = q.columns;
    for (size_t j = 0; j < q.rows; j++) {
        double *column = &TC_AT(q, j, 0), mean = 0;
        for (size_t i = 0; i < count; i++)
            mean += column[i] / (double)count;
        for (size_t i = 0; i < count; i++)
            column[i] -= mean;
        double before = tc_dot(column, column, count);
        for (size_t a = 0; a < rank; a++) {
            TC_AT(r, a, j) = tc_dot(column, &TC_AT(q, a, 0), count);
            tc_add_scaled(column, -TC_AT(r, a, j), &TC_AT(q, a, 0), count);
        }
        double after = tc_dot(column, column, count);
        if (after <= dependent_share * before || after <= 1e-24 * mean * mean * (double)count)
            continue;
        TC_AT(r, rank, j) = sqrt(after);
        for (size_t i = 0; i < count; i++)
            TC_AT(q, rank, i) = column[i] / TC_AT(r, rank, j);
        kept[rank++] = j;
    }
    return rank;
}

tc_status tc_subspace_find(tc_pool *pool, tc_matrix points, tc_subspace *subspace)
{
    TC_SCRATCH(scratch, pool->context);
    tc_matrix q, r, transposed, factor;
    size_t *kept;
    *subspace = (tc_subspace){points, points, points, 0};
    if (points.rows <= points.columns)
        return TC_OK;
    TC_TRY(tc_matrix_transpose(&scratch, points, &q));
    TC_TRY(tc_matrix_new(&scratch, points.columns, points.columns, &r));
    TC_NEW(&scratch, kept, points.columns);
    size_t rank = q.rows = r.rows = orthogonalise(q, r, kept);
    if (rank == 0)
        return TC_OK;
    TC_TRY(tc_matrix_transpose(pool, q, &subspace->sphered));
    if (rank < points.columns) {
        /* With r r' = L L', the rows of q' L have the dot products of the centred points. */
        TC_TRY(tc_matrix_transpose(&scratch, r, &transposed));
        TC_TRY(tc_matrix_multiply(&scratch, r, transposed, &factor));
        subspace->log_jacobian = -tc_cholesky(factor.value, rank) / 2;
        TC_TRY(tc_matrix_new(pool, points.rows, rank, &subspace->columns));
        for (size_t a = 0; a < rank; a++) {
            subspace->log_jacobian += log(TC_AT(r, a, kept[a]));
            for (size_t b = a + 1; b < rank; b++)
                TC_AT(factor, a, b) = 0;
            for (size_t i = 0; i < points.rows; i++)
                TC_AT(subspace->columns, i, a) = TC_AT(points, i, kept[a]);
        }
        TC_TRY(tc_matrix_multiply(pool, subspace->sphered, factor, &subspace->rotated));
    }
    for (size_t i = 0; i < points.rows * rank; i++)
        subspace->sphered.value[i] *= sqrt((double)points.rows);
    return TC_OK;
}
