#include "reading/data/nuisance.h"

#include <math.h>
#include <string.h>

/* With H the projector on the cells' means, the effects g of the indicators Z minimise
 *
 *     |(I - H)(y - Z g)|^2 + b^2 |H (y - Z g)|^2.
 *
 * The first term is the fit beside free means. The second is too faint to move that fit, and only
 * settles the effects that the first cannot see. Both are one ordinary least-squares problem once
 * every vector has its cell means multiplied by b, which is this constant. */
static const double between = 1e-4;

tc_status tc_nuisance_indicators(tc_pool *pool, const tc_design *design, tc_matrix *indicators)
{
    size_t rows =
        1 + tc_design_copies(design) + (design->levels_by_condition ? design->conditions : 0);
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++)
        rows += design->grouping[kind].levels;
    TC_TRY(tc_matrix_new(pool, rows, design->columns, indicators));

    size_t row = 1;
    for (size_t k = 0; k < design->columns; k++) {
        TC_AT(*indicators, 0, k) = 1;
        if (tc_design_is_copy(design, k))
            TC_AT(*indicators, row++, k) = 1;
    }
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++) {
        const tc_grouping *grouping = &design->grouping[kind];
        for (size_t k = 0; grouping->levels > 0 && k < design->columns; k++)
            TC_AT(*indicators, row + grouping->level_of[k], k) = 1;
        row += grouping->levels;
    }
    for (size_t k = 0; design->levels_by_condition && k < design->columns; k++)
        TC_AT(*indicators, row + tc_design_condition_of(design, design->cell_of[k]), k) = 1;
    return TC_OK;
}

tc_status tc_nuisance_create(tc_pool *pool, const tc_design *design, tc_nuisance *nuisance)
{
    *nuisance = (tc_nuisance){.design = design};
    TC_TRY(tc_nuisance_indicators(pool, design, &nuisance->indicators));
    TC_TRY(tc_matrix_new(pool, nuisance->indicators.rows, design->columns, &nuisance->basis));
    nuisance->basis.rows = 0;
    TC_NEW(pool, nuisance->observed, design->columns);
    TC_NEW(pool, nuisance->work, design->columns);
    return TC_OK;
}

/* Multiplies each cell's mean over the observed columns by `factor`, and zeroes the others. */
static void scale_cell_means(const tc_nuisance *nuisance, double factor, double *value)
{
    const tc_design *design = nuisance->design;
    for (size_t cell = 0; cell < design->cells; cell++) {
        size_t first = design->first_column[cell], end = design->first_column[cell + 1];
        double sum = 0, seen = 0;
        for (size_t k = first; k < end; k++) {
            sum += nuisance->observed[k] ? value[k] : 0;
            seen += nuisance->observed[k];
        }
        for (size_t k = first; k < end; k++)
            value[k] = nuisance->observed[k] ? value[k] - sum / seen + factor * sum / seen : 0;
    }
}

static void find_basis(tc_nuisance *nuisance)
{
    size_t columns = nuisance->design->columns;
    nuisance->basis.rows = 0;
    for (size_t row = 0; row < nuisance->indicators.rows; row++) {
        memcpy(nuisance->work, &TC_AT(nuisance->indicators, row, 0), columns * sizeof(double));
        scale_cell_means(nuisance, between, nuisance->work);
        tc_basis_extend(&nuisance->basis, nuisance->work,
                        TC_DEPENDENT_SHARE * tc_length(nuisance->work, columns), NULL);
    }
}

void tc_nuisance_remove(tc_nuisance *nuisance, double *value)
{
    const tc_design *design = nuisance->design;
    bool same_gaps = true;
    for (size_t k = 0; k < design->columns; k++) {
        bool observed = !isnan(value[k]) && !tc_design_is_copy(design, k);
        same_gaps = same_gaps && observed == nuisance->observed[k];
        nuisance->observed[k] = observed;
    }
    if (!same_gaps)
        find_basis(nuisance);

    scale_cell_means(nuisance, between, value);
    tc_basis_project_out(nuisance->basis, value);
    scale_cell_means(nuisance, 1 / between, value);

    for (size_t k = 0; k < design->columns; k++)
        if (!nuisance->observed[k])
            value[k] = tc_design_is_copy(design, k) ? value[design->original[k]] : NAN;
}
