#include "inference/model/sample_axes.h"

#include <math.h>
#include <string.h>

#include "reading/data/nuisance.h"

static void choose_resolution(const tc_design *design, bool ordered, tc_sample_axes *axes)
{
    bool too_many_samples = tc_design_samples(design) > TC_AXIS_LIMIT;
    axes->times_a_bin = ordered ? (design->cells + TC_AXIS_LIMIT - 1) / TC_AXIS_LIMIT : 1;
    if (axes->times_a_bin > 1)
        axes->resolution = TC_RESOLVE_BINS;
    else if (design->anonymous_replicates || (too_many_samples && tc_design_has_replicates(design)))
        axes->resolution = TC_RESOLVE_CELLS;
    else
        axes->resolution = TC_RESOLVE_SAMPLES;
}

/* One past the last column that shares an axis with the column `first`. */
static size_t end_of_group(const tc_design *design, const tc_sample_axes *axes, size_t first)
{
    if (axes->resolution == TC_RESOLVE_SAMPLES)
        return first + 1;
    size_t cell = design->cell_of[first];
    size_t end_of_condition = design->first_cell[tc_design_condition_of(design, cell) + 1];
    return design->first_column[TC_MIN(cell + axes->times_a_bin, end_of_condition)];
}

/* Gram-Schmidt on the nuisance indicators, and then on those of the samples, cells or bins. */
static tc_status find_axes(tc_pool *pool, const tc_design *design, tc_sample_axes *axes)
{
    TC_SCRATCH(scratch, pool->context);
    size_t columns = design->columns, groups = 0;
    tc_matrix indicators, basis;
    double *indicator;
    for (size_t first = 0; first < columns; first = end_of_group(design, axes, first))
        groups++;
    TC_TRY(tc_nuisance_indicators(&scratch, design, &indicators));
    TC_TRY(tc_matrix_new(pool, indicators.rows + groups, columns, &basis));
    TC_NEW(&scratch, indicator, columns);

    basis.rows = 0;
    for (size_t row = 0; row < indicators.rows; row++) {
        double *effect = &TC_AT(indicators, row, 0);
        tc_basis_extend(&basis, effect, TC_DEPENDENT_SHARE * tc_length(effect, columns), NULL);
    }
    axes->nuisance = basis;

    for (size_t first = 0, end; first < columns; first = end) {
        end = end_of_group(design, axes, first);
        for (size_t k = 0; k < columns; k++)
            indicator[k] = k >= first && k < end;
        tc_basis_extend(&basis, indicator, TC_DEPENDENT_SHARE * tc_length(indicator, columns),
                        NULL);
    }
    axes->axes = (tc_matrix){basis.rows - axes->nuisance.rows, columns,
                             basis.value + axes->nuisance.rows * columns};
    return TC_OK;
}

/* Cells that share a sample, as a common baseline, are one point of their conditions' curves. Gives
 * each cell the first of the cells that it is tied to. */
static tc_status tie_cells(tc_pool *pool, const tc_design *design, size_t **tied)
{
    TC_NEW(pool, *tied, design->cells);
    for (size_t cell = 0; cell < design->cells; cell++)
        (*tied)[cell] = cell;
    for (size_t k = 0; k < design->columns; k++) {
        if (!tc_design_is_copy(design, k))
            continue;
        size_t a = (*tied)[design->cell_of[k]], b = (*tied)[design->cell_of[design->original[k]]];
        for (size_t cell = 0; cell < design->cells; cell++)
            if ((*tied)[cell] == TC_MAX(a, b))
                (*tied)[cell] = TC_MIN(a, b);
    }
    return TC_OK;
}

/* Follows a curve that is 1 in one cell and 0 in the others. `seen` (dims x cells) is what the axes
 * see of it. `drawn` (cells x cells) is what is left of it once it has lost its nuisance effects as
 * a gene does, so that the curve and the genes can be drawn together. */
static tc_status map_curves(tc_pool *pool, const tc_design *design, const tc_sample_axes *axes,
                            tc_matrix *seen, tc_matrix *drawn)
{
    TC_SCRATCH(scratch, pool->context);
    tc_nuisance nuisance;
    size_t *tied;
    double *value;
    TC_TRY(tc_matrix_new(pool, axes->axes.rows, design->cells, seen));
    TC_TRY(tc_matrix_new(pool, design->cells, design->cells, drawn));
    TC_TRY(tc_nuisance_create(&scratch, design, &nuisance));
    TC_TRY(tie_cells(&scratch, design, &tied));
    TC_NEW(&scratch, value, design->columns);

    for (size_t cell = 0; cell < design->cells; cell++) {
        double ties = 0;
        for (size_t other = 0; other < design->cells; other++)
            ties += tied[other] == tied[cell];
        for (size_t k = 0; k < design->columns; k++)
            value[k] = tied[design->cell_of[k]] == tied[cell] ? 1 / ties : 0;
        for (size_t j = 0; j < axes->axes.rows; j++)
            TC_AT(*seen, j, cell) = tc_dot(&TC_AT(axes->axes, j, 0), value, design->columns);

        tc_nuisance_remove(&nuisance, value);
        for (size_t k = 0; k < design->columns; k++)
            TC_AT(*drawn, design->cell_of[k], cell) +=
                value[k] / (double)tc_design_replicates(design, design->cell_of[k]);
    }
    return TC_OK;
}

static tc_status describe_part(tc_pool *pool, tc_matrix seen, tc_matrix drawn, tc_matrix covariance,
                               tc_matrix *on_axes, tc_curve_part *part)
{
    TC_SCRATCH(scratch, pool->context);
    tc_matrix with_cells, by_cell;
    TC_TRY(tc_matrix_sandwich(pool, seen, covariance, on_axes));
    TC_TRY(tc_matrix_multiply(&scratch, drawn, covariance, &with_cells));
    TC_TRY(tc_matrix_transpose(&scratch, seen, &by_cell));
    TC_TRY(tc_matrix_multiply(pool, with_cells, by_cell, &part->cross));
    TC_NEW(pool, part->variance, drawn.rows);
    for (size_t cell = 0; cell < drawn.rows; cell++)
        part->variance[cell] =
            tc_dot(&TC_AT(with_cells, cell, 0), &TC_AT(drawn, cell, 0), drawn.columns);
    return TC_OK;
}

tc_status tc_sample_axes_build(tc_pool *pool, const tc_design *design, const tc_basis *basis,
                               bool ordered, tc_sample_axes *axes)
{
    tc_matrix seen, drawn;
    choose_resolution(design, ordered, axes);
    TC_TRY(find_axes(pool, design, axes));
    TC_TRY(map_curves(pool, design, axes, &seen, &drawn));
    axes->drawn = drawn;
    TC_TRY(describe_part(pool, seen, drawn, basis->trend, &axes->trend, &axes->trend_curve));
    return describe_part(pool, seen, drawn, basis->spline, &axes->spline, &axes->spline_curve);
}
