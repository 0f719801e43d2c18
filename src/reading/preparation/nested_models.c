#include "reading/preparation/nested_models.h"

#include <math.h>
#include <string.h>

#include "base/sort.h"
#include "reading/data/profiles.h"
#include "reading/preparation/linear_space.h"

/* Samples stand in order of cell, subject and batch, and those that agree in all three in order of
 * the gene's values. So the order of the file's columns changes no digit. */
typedef struct {
    const tc_design *design;
    tc_variances variances;
    size_t *column; /* by sample: its place in the design */
    size_t *cell, *condition, *time_rank, *group[TC_GROUPINGS]; /* by sample: its levels */
    size_t conditions, times;
    tc_linear_space null, alternative;
    double *value, *null_residual, *residual; /* of one gene */
} model_pair;

static int by_cell_and_groups(const void *data, size_t a, size_t b)
{
    const tc_design *design = data;
    int order = -tc_by_falling_count(design->cell_of, a, b);
    for (tc_grouping_kind kind = 0; order == 0 && kind < TC_GROUPINGS; kind++)
        if (design->grouping[kind].levels > 0)
            order = -tc_by_falling_count(design->grouping[kind].level_of, a, b);
    return order;
}

/* Each cell's rank among the distinct times of all conditions. */
static tc_status rank_times(tc_pool *pool, model_pair *m, size_t **rank)
{
    const tc_design *design = m->design;
    size_t *order;
    TC_NEW(pool, *rank, design->cells);
    TC_TRY(tc_sort_indices(pool, design->cells, tc_by_number, design->time, &order));
    for (size_t i = 0; i < design->cells; i++) {
        m->times += i == 0 || tc_by_number(design->time, order[i], order[i - 1]) != 0;
        (*rank)[order[i]] = m->times - 1;
    }
    return TC_OK;
}

static tc_status describe_samples(tc_pool *pool, model_pair *m)
{
    const tc_design *design = m->design;
    size_t n = design->columns, *rank_of_cell;
    bool timed = !isnan(design->time[0]); /* if not, all samples are compared with each other */
    TC_TRY(tc_sort_indices(pool, n, by_cell_and_groups, design, &m->column));
    TC_TRY(rank_times(pool, m, &rank_of_cell));

    m->conditions = timed ? design->conditions : 1;
    TC_NEW(pool, m->cell, n);
    TC_NEW(pool, m->condition, n);
    TC_NEW(pool, m->time_rank, n);
    for (size_t k = 0; k < n; k++) {
        m->cell[k] = design->cell_of[m->column[k]];
        m->condition[k] = timed ? tc_design_condition_of(design, m->cell[k]) : 0;
        m->time_rank[k] = rank_of_cell[m->cell[k]];
    }

    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++) {
        TC_NEW(pool, m->group[kind], n);
        for (size_t k = 0; design->grouping[kind].levels > 0 && k < n; k++)
            m->group[kind][k] = design->grouping[kind].level_of[m->column[k]];
    }
    return TC_OK;
}

/* Adds the Chebyshev polynomials of degrees 1 to `degree`, in one condition or in all (TC_NONE).
 * `rank` is by sample, from `first` to first + count - 1. */
static void add_polynomial(const model_pair *m, tc_linear_space *space, size_t condition,
                           const size_t *rank, size_t first, size_t count, size_t degree)
{
    for (size_t d = 1; d <= degree; d++) {
        double *term = tc_linear_space_next(space);
        for (size_t k = 0; k < space->samples; k++) {
            bool inside = condition == TC_NONE || m->condition[k] == condition;
            double x = (2 * (double)(rank[k] - first) + 1) / (double)count - 1;
            term[k] = inside ? cos((double)d * acos(tc_polynomial_variable(x, m->variances))) : 0;
        }
        tc_linear_space_accept(space);
    }
}

/* For a difference, all conditions share the ranks and the degree, so that the models are nested.
 */
static void add_polynomials(model_pair *m, tc_test test)
{
    const size_t *first = m->design->first_cell;
    size_t fewest = TC_NONE;
    for (size_t c = 0; c < m->conditions; c++)
        fewest = TC_MIN(fewest, first[c + 1] - first[c]);

    size_t shared = tc_polynomial_degree(fewest);
    if (test == TC_TEST_DIFFERENCE)
        add_polynomial(m, &m->null, TC_NONE, m->time_rank, 0, m->times, shared);
    for (size_t c = 0; c < m->conditions; c++) {
        size_t times = first[c + 1] - first[c];
        if (test == TC_TEST_DIFFERENCE)
            add_polynomial(m, &m->alternative, c, m->time_rank, 0, m->times, shared);
        else
            add_polynomial(m, &m->alternative, c, m->cell, first[c], times,
                           tc_polynomial_degree(times));
    }
}

static void span_models(model_pair *m, tc_test test, bool by_anova)
{
    m->null.rank = 0;
    tc_linear_space_add_factor(&m->null, m->condition, m->conditions);
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++)
        tc_linear_space_add_factor(&m->null, m->group[kind], m->design->grouping[kind].levels);
    m->alternative.rank = m->null.rank;
    memcpy(m->alternative.vector, m->null.vector, m->null.rank * m->null.samples * sizeof(double));

    if (!by_anova) {
        add_polynomials(m, test);
        return;
    }
    tc_linear_space_add_factor(&m->alternative, m->cell, m->design->cells);
    if (test == TC_TEST_DIFFERENCE)
        tc_linear_space_add_factor(&m->null, m->time_rank, m->times);
}

static void gather_values(const model_pair *m, const double *row)
{
    for (size_t k = 0; k < m->design->columns; k++) {
        double value = row[m->column[k]];
        size_t at = k;
        for (; at > 0 && by_cell_and_groups(m->design, m->column[at - 1], m->column[k]) == 0 &&
               tc_compare_numbers(m->value[at - 1], value) > 0;
             at--)
            m->value[at] = m->value[at - 1];
        m->value[at] = value;
    }
}

/* Gives the residuals, and returns their degrees of freedom. A gap gets an indicator of its own,
 * which fits it exactly, and so has the effect of leaving the sample out. `space` is a copy. */
static size_t fit(tc_linear_space space, const double *value, double level, double *residual)
{
    for (size_t k = 0; k < space.samples; k++) {
        residual[k] = isnan(value[k]) ? 0 : value[k] - level;
        if (!isnan(value[k]))
            continue;
        double *indicator = tc_linear_space_next(&space);
        memset(indicator, 0, space.samples * sizeof *indicator);
        indicator[k] = 1;
        tc_linear_space_accept(&space);
    }
    tc_linear_space_remove(&space, residual);
    return space.samples - space.rank;
}

static tc_variance_split split_gene(const model_pair *m, const double *row)
{
    size_t n = m->design->columns;
    gather_values(m, row);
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
    for (size_t row = 0; row < data->genes; row++) {
        size_t gaps = 0;
        for (size_t k = 0; data->dropped[row] == TC_NOT_DROPPED && k < n; k++)
            gaps += isnan(data->value[row * n + k]) != 0;
        most = TC_MAX(most, gaps);
    }
    return most;
}

tc_status tc_nested_models_split(tc_context *context, const tc_data *data, tc_test test,
                                 tc_variances variances, tc_variance_split *split, bool *by_anova)
{
    TC_SCRATCH(scratch, context);
    const tc_design *design = &data->design;
    model_pair m = {design, .variances = variances};
    size_t n = design->columns, terms = design->cells + design->grouping[TC_SUBJECT].levels +
                                        design->grouping[TC_BATCH].levels + most_gaps(data);
    if (!tc_linear_space_is_feasible(n, terms))
        return TC_REFUSE(context, "%s: %zu samples are too many for this test; use --genes",
                         data->source, n);

    TC_TRY(describe_samples(&scratch, &m));
    TC_TRY(tc_linear_space_new(&scratch, n, terms, &m.null));
    TC_TRY(tc_linear_space_new(&scratch, n, terms, &m.alternative));
    TC_NEW(&scratch, m.value, n);
    TC_NEW(&scratch, m.null_residual, n);
    TC_NEW(&scratch, m.residual, n);

    /* The groupings may use up the replicates. */
    bool timed = !isnan(design->time[0]);
    *by_anova = tc_has_anova_replicates(design);
    span_models(&m, test, *by_anova);
    if (*by_anova && m.alternative.rank == n && timed) {
        *by_anova = false;
        span_models(&m, test, false);
    }
    if (test == TC_TEST_DIFFERENCE && m.alternative.rank == m.null.rank)
        return TC_REFUSE(context,
                         "--test difference: the conditions of %s share too few times to compare "
                         "their courses; use --test time",
                         data->source);

    for (size_t row = 0; row < data->genes; row++)
        if (data->dropped[row] == TC_NOT_DROPPED)
            split[row] = split_gene(&m, data->value + row * n);
    return TC_OK;
}
