#include "inference/model/screen.h"

#include <math.h>

/* What the axes before it leave of a trend axis, which has length 1 without gaps, and what the
 * trend leaves of a gene's sum of squares. Less than this is rounding error. */
static const double least_axis_squares = 1e-12, least_residual_share = 1e-10;

static tc_status screen_gene(tc_context *context, const tc_model *model, const double *value,
                             tc_gene_status *status)
{
    TC_SCRATCH(scratch, context);
    const tc_design *design = model->design;
    size_t rank = model->basis.trend_rank, columns = design->columns;
    tc_matrix trend;
    double *v;
    TC_TRY(tc_matrix_new(&scratch, rank, columns, &trend));
    TC_NEW(&scratch, v, columns);

    /* The trend's axes must stay independent on the observed columns. */
    for (trend.rows = 0; trend.rows < rank;) {
        for (size_t k = 0; k < columns; k++) {
            size_t cell = design->cell_of[k];
            v[k] = isnan(value[k]) ? 0
                                   : TC_AT(model->axes, trend.rows, cell) /
                                         sqrt((double)tc_design_replicates(design, cell));
        }
        if (!tc_basis_extend(&trend, v, sqrt(least_axis_squares), NULL)) {
            *status = TC_GENE_TOO_SPARSE;
            return TC_OK;
        }
    }

    /* And they must leave a residual. */
    double level = tc_mean_observed(value, columns);
    for (size_t k = 0; k < columns; k++)
        v[k] = isnan(value[k]) ? 0 : value[k] - level;
    double squares = tc_dot(v, v, columns);
    tc_basis_project_out(trend, v);
    if (tc_dot(v, v, columns) < least_residual_share * squares)
        *status = TC_GENE_EXACT_FIT;
    return TC_OK;
}

tc_status tc_screen_flat_trend(tc_pool *pool, const tc_model *model, tc_profiles *profiles,
                               tc_gene_status *status)
{
    TC_SCRATCH(scratch, pool->context);
    tc_profiles all = *profiles;
    bool *usable;
    TC_NEW(&scratch, usable, all.count);
    for (size_t gene = 0; gene < all.count; gene++) {
        TC_TRY(screen_gene(pool->context, model, tc_profiles_gene(&all, gene),
                           &status[all.row[gene]]));
        usable[gene] = status[all.row[gene]] == TC_NOT_DROPPED;
    }
    return tc_profiles_subset(pool, &all, usable, profiles);
}
