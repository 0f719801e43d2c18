#include "reading/preparation/nested_models.h"

#include <math.h>
#include <string.h>

#include "reading/data/scaling.h"
#include "reading/preparation/linear_space.h"

/* Samples stand in order of cell, subject and batch, and those that agree in all three in order of
 * the gene's values. So the order of the file's columns changes no digit. */
typedef struct {
    const tc_design *design; /* with the samples in that order */
    const size_t *column;    /* by sample: its column in the data */
    tc_variances variances;
    size_t *level; /* by cell: which of the null model's levels it has */
    tc_matrix null, alternative;
    double *value, *null_residual, *residual; /* of one gene */
} model_pair;

/* Adds the Chebyshev polynomials of degrees 1 to `degree`, over the cells from `first` to before
 * `end`. Their variable is a time's rank among those cells or, if `shared`, among the times of all
 * conditions. */
static void add_polynomial(const model_pair *m, tc_matrix *space, size_t first, size_t end,
                           bool shared, size_t degree)
{
    const tc_design *design = m->design;
    for (size_t d = 1; d <= degree; d++) {
        double *term = memset(tc_linear_space_next(space), 0, space->columns * sizeof *term);
        for (size_t k = design->first_column[first]; k < design->first_column[end]; k++) {
            size_t cell = design->cell_of[k];
            double x = shared ? tc_polynomial_variable(design->time_rank[cell], design->times,
                                                       m->variances)
                              : tc_polynomial_variable(cell - first, end - first, m->variances);
            term[k] = cos((double)d * acos(x));
        }
        tc_linear_space_accept(space);
    }
}

/* For a difference, all conditions share the ranks and the degree, so that the models are nested.
 */
static void add_polynomials(model_pair *m, bool difference)
{
    const size_t *first = m->design->first_cell;
    size_t fewest = TC_NONE;
    for (size_t c = 0; c < m->design->conditions; c++)
        fewest = TC_MIN(fewest, first[c + 1] - first[c]);

    if (difference)
        add_polynomial(m, &m->null, 0, m->design->cells, true, tc_polynomial_degree(fewest));
    for (size_t c = 0; c < m->design->conditions; c++)
        add_polynomial(m, &m->alternative, first[c], first[c + 1], difference,
                       tc_polynomial_degree(difference ? fewest : first[c + 1] - first[c]));
}

/* Each condition has a level, unless it shares a sample with another. Samples without times have
 * one, and so are all compared with each other. */
static void find_levels(const tc_design *design, size_t *level)
{
    for (size_t cell = 0; tc_design_has_times(design) && cell < design->cells; cell++)
        level[cell] = design->condition_of[cell];
    for (size_t k = 0; k < design->columns; k++) {
        if (!tc_design_is_copy(design, k))
            continue;
        size_t from = level[design->cell_of[k]], to = level[design->cell_of[design->original[k]]];
        for (size_t cell = 0; cell < design->cells; cell++)
            level[cell] = level[cell] == from ? to : level[cell];
    }
}

/* An indicator of its own fits a sample exactly, and so has the effect of leaving it out. */
static void leave_out(tc_matrix *space, size_t sample)
{
    double *indicator = tc_linear_space_next(space);
    for (size_t k = 0; k < space->columns; k++)
        indicator[k] = k == sample;
    tc_linear_space_accept(space);
}

static void span_models(model_pair *m, tc_test test, bool by_anova)
{
    const tc_design *design = m->design;
    tc_linear_space_reset(&m->null, design->columns);
    tc_linear_space_add_factor(&m->null, m->level, design->conditions, design->cell_of);
    for (size_t k = 0; k < design->columns; k++)
        if (tc_design_is_copy(design, k))
            leave_out(&m->null, k);
    for (const tc_grouping *g = design->grouping; g < design->grouping + TC_GROUPINGS; g++)
        tc_linear_space_add_factor(&m->null, g->level_of, g->levels, NULL);
    m->alternative.rows = m->null.rows;
    memcpy(m->alternative.value, m->null.value, m->null.rows * m->null.columns * sizeof(double));

    if (!by_anova) {
        tc_linear_space_add_factor(&m->alternative, design->condition_of, design->conditions,
                                   design->cell_of);
        add_polynomials(m, test == TC_TEST_DIFFERENCE);
        return;
    }
    tc_linear_space_add_factor(&m->alternative, design->cell_of, design->cells, NULL);
    if (test == TC_TEST_DIFFERENCE)
        tc_linear_space_add_factor(&m->null, design->time_rank, design->times, design->cell_of);
}

/* Gives the residuals, and returns their degrees of freedom. `space` is a copy. */
static size_t fit(tc_matrix space, const double *value, double level, double *residual)
{
    for (size_t k = 0; k < space.columns; k++) {
        residual[k] = isnan(value[k]) ? 0 : value[k] - level;
        if (isnan(value[k]))
            leave_out(&space, k);
    }
    tc_basis_project_out(space, residual);
    return space.columns - space.rows;
}

static tc_variance_split split_gene(const model_pair *m, const double *row)
{
    size_t n = m->design->columns;
    tc_row_arrange(m->design, m->column, row, m->value);
    double level = tc_mean_observed(m->value, n), size = 0;
    for (size_t k = 0; k < n; k++)
        size = fmax(size, fabs(m->value[k]));

    size_t null_df = fit(m->null, m->value, level, m->null_residual);
    size_t df = fit(m->alternative, m->value, level, m->residual);
    return (tc_variance_split){.explained = tc_distance2(m->null_residual, m->residual, n),
                               .residual = tc_dot(m->residual, m->residual, n),
                               .explained_df = null_df > df ? null_df - df : 0,
                               .residual_df = df,
                               .level = level,
                               .size = size};
}

/* The most gaps that a gene has. */
static size_t most_gaps(const tc_data *data)
{
    size_t most = 0, n = data->design.columns;
    for (size_t row = 0; row < data->genes; row++)
        if (data->dropped[row] == TC_NOT_DROPPED)
            most = TC_MAX(most, n - tc_extremes_observed(tc_data_row(data, row), n).seen);
    return most;
}

tc_status tc_nested_models_split(tc_context *context, const tc_data *data, const tc_design *design,
                                 const size_t *column, tc_test test, tc_variances variances,
                                 tc_variance_split *split, bool *by_anova)
{
    TC_SCRATCH(scratch, context);
    model_pair m = {design, column, .variances = variances};
    size_t n = design->columns, terms = design->cells + design->grouping[TC_SUBJECT].levels +
                                        design->grouping[TC_BATCH].levels +
                                        tc_design_copies(design) + most_gaps(data);
    if (!tc_linear_space_is_feasible(n, terms))
        return TC_REFUSE(context, "%s: %zu samples are too many for this test; use --genes",
                         data->source, n);

    TC_NEW(&scratch, m.level, design->cells);
    find_levels(design, m.level);
    TC_TRY(tc_linear_space_new(&scratch, n, terms, &m.null));
    TC_TRY(tc_linear_space_new(&scratch, n, terms, &m.alternative));
    TC_NEW(&scratch, m.value, n);
    TC_NEW(&scratch, m.null_residual, n);
    TC_NEW(&scratch, m.residual, n);

    /* The groupings may use up the replicates. */
    *by_anova = tc_has_anova_replicates(design);
    span_models(&m, test, *by_anova);
    if (*by_anova && m.alternative.rows == n && tc_design_has_times(design)) {
        *by_anova = false;
        span_models(&m, test, false);
    }
    if (test == TC_TEST_DIFFERENCE && m.alternative.rows == m.null.rows)
        return TC_REFUSE(context,
                         "--test difference: the conditions of %s share too few times to compare "
                         "their courses; use --test time",
                         data->source);

    for (size_t row = 0; row < data->genes; row++)
        if (data->dropped[row] == TC_NOT_DROPPED)
            split[row] = split_gene(&m, tc_data_row(data, row));
    return TC_OK;
}
