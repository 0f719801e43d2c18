#include "base/matrix.h"

#include <math.h>

#include "base/blas.h"
#include "base/lapack.h"
#include "base/product.h"

/* LAPACK stores by columns, so it sees each of our matrices transposed. The calls below are written
 * for that, which spares LAPACKE's copies. */

tc_status tc_matrix_new(tc_pool *pool, size_t rows, size_t columns, tc_matrix *matrix)
{
    *matrix = (tc_matrix){.rows = rows, .columns = columns};
    TC_NEW(pool, matrix->value, rows * columns);
    return TC_OK;
}

tc_status tc_matrix_transpose(tc_pool *pool, tc_matrix a, tc_matrix *transposed)
{
    TC_TRY(tc_matrix_new(pool, a.columns, a.rows, transposed));
    for (size_t i = 0; i < a.rows; i++)
        for (size_t j = 0; j < a.columns; j++)
            TC_AT(*transposed, j, i) = TC_AT(a, i, j);
    return TC_OK;
}

tc_status tc_matrix_multiply(tc_pool *pool, tc_matrix a, tc_matrix b, tc_matrix *product)
{
    TC_TRY(tc_matrix_new(pool, a.rows, b.columns, product));
    tc_product_add(*product, a, b);
    return TC_OK;
}

tc_status tc_matrix_cross_product(tc_pool *pool, tc_matrix a, tc_matrix *product)
{
    TC_TRY(tc_matrix_new(pool, a.columns, a.columns, product));
    tc_product_add_lower(*product, 1, a, a);
    tc_matrix_mirror(*product);
    return TC_OK;
}

tc_status tc_matrix_sandwich(tc_pool *pool, tc_matrix outer, tc_matrix inner, tc_matrix *product)
{
    TC_SCRATCH(scratch, pool->context);
    tc_matrix left, right;
    TC_TRY(tc_matrix_multiply(&scratch, outer, inner, &left));
    TC_TRY(tc_matrix_transpose(&scratch, outer, &right));
    return tc_matrix_multiply(pool, left, right, product);
}

static tc_status check(tc_context *context, const char *routine, lapack_int info)
{
    if (info == 0)
        return TC_OK;
    return TC_FAIL(context, TC_ERROR_NUMERIC,
                   "LAPACK's %s failed with code %d: check the times and the model's parameters",
                   routine, (int)info);
}

tc_status tc_matrix_invert(tc_pool *pool, tc_matrix a, tc_matrix *inverse)
{
    TC_SCRATCH(scratch, pool->context);
    lapack_int size = (lapack_int)a.rows;
    tc_matrix root, by_columns;
    TC_TRY(tc_matrix_new(&scratch, a.rows, a.rows, &root));
    for (size_t i = 0; i < a.rows; i++)
        for (size_t j = i; j < a.rows; j++)
            TC_AT(root, i, j) = TC_AT(a, i, j);

    /* a = U'U, so its inverse is U^-1 U^-T. The reference BLAS is faster on this triangle, and
     * dpotri would spend half of its time on the last product. */
    TC_USE_SERIAL_BLAS();
    TC_TRY(check(pool->context, "dpotrf",
                 LAPACKE_dpotrf_work(LAPACK_COL_MAJOR, 'L', size, root.value, size)));
    TC_TRY(check(pool->context, "dtrtri",
                 LAPACKE_dtrtri_work(LAPACK_COL_MAJOR, 'L', 'N', size, root.value, size)));
    TC_TRY(tc_matrix_transpose(&scratch, root, &by_columns));
    return tc_matrix_cross_product(pool, by_columns, inverse);
}

void tc_matrix_apply(tc_matrix a, const double *x, double *product)
{
    for (size_t i = 0; i < a.rows; i++)
        product[i] = tc_dot(&TC_AT(a, i, 0), x, a.columns);
}

void tc_matrix_add_outer(tc_matrix to, size_t corner, double weight, const double *v, size_t count)
{
    for (size_t i = 0; i < count; i++)
        tc_add_scaled(&TC_AT(to, corner + i, corner), weight * v[i], v, count);
}

void tc_matrix_mirror(tc_matrix lower)
{
    for (size_t i = 0; i < lower.rows; i++)
        for (size_t j = 0; j < i; j++)
            TC_AT(lower, j, i) = TC_AT(lower, i, j);
}

void tc_basis_project_out(tc_matrix basis, double *v)
{
    for (size_t i = 0; i < basis.rows; i++) {
        const double *row = &TC_AT(basis, i, 0);
        tc_add_scaled(v, -tc_dot(row, v, basis.columns), row, basis.columns);
    }
}

bool tc_basis_extend(tc_matrix *basis, double *v, double negligible, double *coordinates)
{
    /* The second pass removes what the rounding errors of the first left behind. */
    size_t count = basis->columns;
    for (size_t i = 0; coordinates && i < basis->rows; i++)
        coordinates[i] = tc_dot(&TC_AT(*basis, i, 0), v, count);
    tc_basis_project_out(*basis, v);
    tc_basis_project_out(*basis, v);

    double rest = tc_length(v, count);
    if (rest <= negligible || basis->rows == count)
        return false;
    if (coordinates)
        coordinates[basis->rows] = rest;
    for (size_t k = 0; k < count; k++)
        TC_AT(*basis, basis->rows, k) = v[k] / rest;
    basis->rows++;
    return true;
}

tc_status tc_matrix_svd(tc_pool *pool, tc_matrix a, tc_svd *span)
{
    TC_SCRATCH(scratch, pool->context);
    span->rank = 0;
    TC_TRY(tc_matrix_new(pool, a.rows, a.rows, &span->vectors));
    TC_NEW(pool, span->values, a.rows);
    if (a.rows == 0 || a.columns == 0) {
        for (size_t i = 0; i < a.rows; i++)
            TC_AT(span->vectors, i, i) = 1;
        return TC_OK;
    }
    tc_matrix by_columns;
    double *work;
    size_t room = 8 * (a.rows + a.columns);
    TC_TRY(tc_matrix_transpose(&scratch, a, &by_columns));
    TC_NEW(&scratch, work, room);
    lapack_int rows = (lapack_int)a.rows;
    TC_USE_SERIAL_BLAS();
    TC_TRY(check(pool->context, "dgesvd",
                 LAPACKE_dgesvd_work(LAPACK_COL_MAJOR, 'A', 'N', rows, (lapack_int)a.columns,
                                     by_columns.value, rows, span->values, span->vectors.value,
                                     rows, NULL, 1, work, (lapack_int)room)));
    while (span->rank < a.rows && span->values[span->rank] > 1e-12 * span->values[0])
        span->rank++;
    return TC_OK;
}

static double log_determinant_of_factor(const double *factor, size_t size)
{
    double sum = 0;
    for (size_t i = 0; i < size; i++)
        sum += log(factor[i * size + i]);
    return 2 * sum;
}

tc_status tc_matrix_eigen(tc_context *context, tc_matrix a, tc_matrix b, double *values,
                          double *log_determinant)
{
    TC_SCRATCH(scratch, context);
    double *work;
    TC_NEW(&scratch, work, 8 * a.rows);
    lapack_int size = (lapack_int)a.rows;
    TC_USE_SERIAL_BLAS();
    TC_TRY(check(context, "dsygv",
                 LAPACKE_dsygv_work(LAPACK_COL_MAJOR, 1, 'V', 'U', size, a.value, size, b.value,
                                    size, values, work, 8 * size)));
    *log_determinant = log_determinant_of_factor(b.value, b.rows);
    return TC_OK;
}

/* These are tiny and come by the million, and dpotrf then spends most of its time on its calls. */
double tc_cholesky(double *a, size_t size)
{
    double log_determinant = 0, product = 1;
    for (size_t j = 0; j < size; j++) {
        double *row = a + j * size, pivot = row[j] - tc_dot(row, row, j);
        if (!(pivot > 0))
            return NAN;
        row[j] = sqrt(pivot);
        for (size_t i = j + 1; i < size; i++)
            a[i * size + j] = (a[i * size + j] - tc_dot(a + i * size, row, j)) / row[j];
        product *= pivot;
        if (product < 1e-100 || product > 1e100) {
            log_determinant += log(product);
            product = 1;
        }
    }
    return log_determinant + log(product);
}

void tc_solve_lower(const double *factor, size_t size, double *x)
{
    for (size_t i = 0; i < size; i++)
        x[i] = (x[i] - tc_dot(factor + i * size, x, i)) / factor[i * size + i];
}
