#include "inference/model/basis.h"

#include <gsl/gsl_math.h>
#include <math.h>

#include "base/statistics.h"

/* Allowances for rounding error: between two phases, as a share of the period, and in what the
 * trend leaves of the spline, as a share of its size. */
static const double same_phase = 1e-9, negligible_share = 1e-12;

/* In one condition's block: a cubic has four, and a level with one harmonic three. */
enum {
    MOST_TREND_COLUMNS = 4
};

tc_status tc_basis_place_times(tc_pool *pool, const tc_design *design, tc_time_scale time_scale,
                               double **x)
{
    tc_extremes time = tc_extremes_observed(design->time, design->cells);
    double range = time.most - time.least, intervals = (double)design->times - 1;
    TC_NEW(pool, *x, design->cells);
    for (size_t cell = 0; cell < design->cells; cell++)
        (*x)[cell] = 1 + (time_scale == TC_TIME_REAL && range > 0
                              ? intervals * (design->time[cell] - time.least) / range
                              : (double)design->time_rank[cell]);
    return TC_OK;
}

static tc_status fill_powers(tc_pool *pool, const double *x, size_t count, const double *at,
                             size_t points, const tc_definition *definition, tc_basis *block)
{
    size_t degree = TC_MIN(definition->degree, count - 1);
    bool has_knots = definition->basis == TC_BASIS_SPLINE && count > degree + 1;
    TC_TRY(tc_matrix_new(pool, points, degree + 1, &block->x));
    TC_TRY(tc_matrix_new(pool, points, has_knots ? count - 2 : 0, &block->z));
    for (size_t i = 0; i < points; i++) {
        /* A shift keeps the span of the powers and their determinant, and conditions them better.
         */
        for (size_t j = 0; j <= degree; j++)
            TC_AT(block->x, i, j) = pow(at[i] - x[count / 2], (double)j);
        for (size_t j = 0; j < block->z.columns; j++)
            TC_AT(block->z, i, j) = pow(fmax(at[i] - x[j + 1], 0), (double)degree);
    }
    return TC_OK;
}

static size_t distinct_phases(const double *time, size_t count, double period)
{
    size_t phases = 0;
    for (size_t i = 0; i < count; i++) {
        size_t j = 0;
        while (j < i && fabs(remainder((time[i] - time[j]) / period, 1)) > same_phase)
            j++;
        phases += j == i;
    }
    return phases;
}

/* Harmonics go up to half the number of distinct phases: the times cannot tell higher ones apart.
 */
static tc_status fill_harmonics(tc_pool *pool, const double *time, size_t count, const double *at,
                                size_t points, double period, tc_basis *block)
{
    size_t highest = TC_MAX(1, distinct_phases(time, count, period) / 2);
    TC_TRY(tc_matrix_new(pool, points, 3, &block->x));
    TC_TRY(tc_matrix_new(pool, points, 2 * (highest - 1), &block->z));
    for (size_t i = 0; i < points; i++) {
        double angle = 2 * M_PI * remainder((at[i] - time[0]) / period, 1);
        TC_AT(block->x, i, 0) = 1;
        for (size_t h = 1; h <= highest; h++) {
            double *pair = h == 1 ? &TC_AT(block->x, i, 1) : &TC_AT(block->z, i, 2 * (h - 2));
            pair[0] = cos((double)h * angle) / (double)(h * h);
            pair[1] = sin((double)h * angle) / (double)(h * h);
        }
    }
    return TC_OK;
}

tc_status tc_basis_evaluate(tc_pool *pool, const tc_definition *definition, const double *sampled,
                            size_t count, const double *at, size_t points, tc_basis *block)
{
    if (definition->basis == TC_BASIS_PERIODIC)
        return fill_harmonics(pool, sampled, count, at, points, definition->fixed.value[TC_PERIOD],
                              block);
    return fill_powers(pool, sampled, count, at, points, definition, block);
}

static tc_status fill_identity(tc_pool *pool, size_t count, tc_basis *block)
{
    TC_TRY(tc_matrix_new(pool, count, count, &block->x));
    for (size_t i = 0; i < count; i++)
        TC_AT(block->x, i, i) = 1;
    return tc_matrix_new(pool, count, 0, &block->z);
}

static tc_status add_covariances(tc_pool *scratch, const tc_basis *block, size_t corner,
                                 tc_basis *basis)
{
    size_t count = block->x.rows;
    tc_svd svd, spline;
    TC_TRY(tc_matrix_svd(scratch, block->x, &svd));
    for (size_t j = 0; j < svd.rank; j++)
        tc_matrix_add_outer(basis->trend, corner, 1, &TC_AT(svd.vectors, j, 0), count);
    basis->trend_rank += svd.rank;
    if (svd.rank == count || block->z.columns == 0)
        return TC_OK;

    tc_matrix outside = {count - svd.rank, count, &TC_AT(svd.vectors, svd.rank, 0)};
    tc_matrix rest, directions;
    TC_TRY(tc_matrix_multiply(scratch, outside, block->z, &rest));
    TC_TRY(tc_matrix_svd(scratch, rest, &spline));
    double size = sqrt(tc_dot(block->z.value, block->z.value, count * block->z.columns));
    if (spline.values[0] <=
        negligible_share * size) /* only rounding noise, which must not be scaled up */
        return TC_OK;
    TC_TRY(tc_matrix_multiply(scratch, spline.vectors, outside, &directions));
    for (size_t j = 0; j < spline.rank; j++)
        tc_matrix_add_outer(basis->spline, corner, gsl_pow_2(spline.values[j] / spline.values[0]),
                            &TC_AT(directions, j, 0), count);
    basis->spline_rank += spline.rank;
    return TC_OK;
}

/* Puts a block's columns to the right of the `used` ones. */
static void place_block(tc_matrix to, size_t corner, tc_matrix block, size_t *used)
{
    for (size_t i = 0; i < block.rows; i++)
        tc_add_scaled(&TC_AT(to, corner + i, *used), 1, &TC_AT(block, i, 0), block.columns);
    *used += block.columns;
}

tc_status tc_basis_build(tc_pool *pool, const tc_design *design, const tc_definition *definition,
                         tc_time_scale time_scale, tc_basis *basis)
{
    TC_SCRATCH(scratch, pool->context);
    size_t cells = design->cells, x_used = 0, z_used = 0;
    size_t x_width =
        definition->basis == TC_BASIS_UNORDERED ? cells : MOST_TREND_COLUMNS * design->conditions;
    double *x;
    *basis = (tc_basis){0};
    TC_TRY(tc_basis_place_times(&scratch, design, time_scale, &x));
    TC_TRY(tc_matrix_new(pool, cells, x_width, &basis->x));
    TC_TRY(tc_matrix_new(pool, cells, cells, &basis->z));
    TC_TRY(tc_matrix_new(pool, cells, cells, &basis->trend));
    TC_TRY(tc_matrix_new(pool, cells, cells, &basis->spline));

    for (size_t c = 0; c < design->conditions; c++) {
        size_t first = design->first_cell[c], count = design->first_cell[c + 1] - first;
        const double *at = (definition->basis == TC_BASIS_PERIODIC ? design->time : x) + first;
        tc_basis block = {0};
        if (definition->basis == TC_BASIS_UNORDERED)
            TC_TRY(fill_identity(&scratch, count, &block));
        else
            TC_TRY(tc_basis_evaluate(&scratch, definition, at, count, at, count, &block));
        TC_TRY(add_covariances(&scratch, &block, first, basis));
        place_block(basis->x, first, block.x, &x_used);
        place_block(basis->z, first, block.z, &z_used);
    }

    /* P leaves out the constant, which is the gene's level. */
    for (size_t i = 0; i < cells * cells; i++)
        basis->trend.value[i] -= 1 / (double)cells;
    return TC_OK;
}
