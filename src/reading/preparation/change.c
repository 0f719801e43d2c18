/* Without subjects, batches and a shared baseline, the test of change over time falls apart by
 * condition. Under the null hypothesis a gene is flat in each, at a level of that condition's own.
 * The alternative has a mean for each time or, where replicates are lacking, a polynomial in the
 * times' ranks. */
#include "reading/preparation/change.h"

#include <math.h>

#include "base/sort.h"
#include "reading/data/profiles.h"
#include "reading/data/sample_order.h"
#include "reading/preparation/linear_space.h"
#include "reading/preparation/moderation.h"
#include "reading/preparation/nested_models.h"

typedef struct {
    const tc_design *design;
    tc_variances variances;
    double *value;         /* a gene's, with its replicates sorted */
    double *residual;      /* the observed values, less what has been fitted */
    double *rank;          /* of their times, from -1 to 1 */
    tc_matrix polynomials; /* at those ranks */
} tester;

static void split_by_means(const tester *t, size_t first, size_t end, tc_variance_split *v)
{
    const size_t *column = t->design->first_column;
    double level = tc_mean_observed(t->value + column[first], column[end] - column[first]);
    size_t cells = 0;
    for (size_t cell = first; cell < end; cell++) {
        double mean = tc_mean_observed(t->value + column[cell], column[cell + 1] - column[cell]);
        for (size_t k = column[cell]; k < column[cell + 1] && !isnan(t->value[k]); k++) {
            v->explained += (mean - level) * (mean - level);
            v->residual += (t->value[k] - mean) * (t->value[k] - mean);
            v->residual_df += k > column[cell];
        }
        cells += isnan(mean) ? 0 : 1;
    }
    v->explained_df += cells ? cells - 1 : 0;
}

static void split_by_polynomial(const tester *t, size_t first, size_t end, tc_variance_split *v)
{
    const tc_design *design = t->design;
    size_t n = 0, times = 0;
    for (size_t k = design->first_column[first]; k < design->first_column[end]; k++) {
        if (isnan(t->value[k]))
            continue;
        times += k == design->first_column[design->cell_of[k]];
        t->rank[n] = tc_polynomial_variable(design->cell_of[k] - first, end - first, t->variances);
        t->residual[n++] = t->value[k];
    }
    if (n == 0)
        return;

    /* Each orthonormal polynomial comes from the rank times the one before it. */
    tc_matrix space = t->polynomials;
    tc_linear_space_reset(&space, n);
    tc_basis_project_out(space, t->residual);
    for (size_t d = 1; d <= tc_polynomial_degree(times); d++) {
        double *q = tc_linear_space_next(&space);
        for (size_t i = 0; i < n; i++)
            q[i] = t->rank[i] * TC_AT(space, d - 1, i);
        if (!tc_linear_space_accept(&space))
            break;
        double weight = tc_dot(q, t->residual, n);
        tc_add_scaled(t->residual, -weight, q, n);
        v->explained += weight * weight;
    }

    v->residual += tc_dot(t->residual, t->residual, n);
    v->explained_df += space.rows - 1;
    v->residual_df += n - space.rows;
}

static tc_variance_split split_gene(const tester *t, bool by_anova)
{
    const tc_design *design = t->design;
    double level = tc_mean_observed(t->value, design->columns);
    tc_variance_split v = {.level = level, .size = level};

    /* Samples without times are compared with each other. */
    if (!tc_design_has_times(design))
        split_by_means(t, 0, design->cells, &v);
    else
        for (size_t c = 0; c < design->conditions; c++)
            (by_anova ? split_by_means : split_by_polynomial)(t, design->first_cell[c],
                                                              design->first_cell[c + 1], &v);
    return v;
}

static tc_status split_genes(tc_pool *pool, const tc_data *data, tc_variances variances,
                             bool by_anova, tc_variance_split *split)
{
    const tc_design *design = &data->design;
    size_t columns = design->columns;
    tester t = {design, .variances = variances};
    TC_NEW(pool, t.value, columns);
    TC_NEW(pool, t.residual, columns);
    TC_NEW(pool, t.rank, columns);
    TC_TRY(tc_linear_space_new(pool, columns, TC_HIGHEST_DEGREE + 1, &t.polynomials));
    for (size_t row = 0; row < data->genes; row++) {
        if (data->dropped[row] != TC_NOT_DROPPED)
            continue;
        tc_replicates_sort(design, tc_data_row(data, row), t.value);
        split[row] = split_gene(&t, by_anova);
    }
    return TC_OK;
}

tc_status tc_change_test(tc_pool *pool, const tc_data *data, tc_test test, tc_variances variances,
                         tc_changes *changes)
{
    TC_SCRATCH(scratch, pool->context);
    const tc_design *design = &data->design;
    bool timed = tc_design_has_times(design);
    if (test == TC_TEST_DIFFERENCE && (!timed || design->conditions < 2))
        return TC_REFUSE(pool->context,
                         "--test difference needs times and two conditions or more, which %s lacks",
                         data->source);

    /* --variances own is the test of earlier runs, which took a shared baseline for several
     * samples. */
    size_t *column;
    tc_design ordered;
    TC_TRY(tc_sort_indices(&scratch, design->columns, tc_by_place, design, &column));
    TC_TRY(tc_samples_design(&scratch, data, column, NULL, &ordered));
    if (variances == TC_VARIANCES_OWN)
        ordered.original = NULL;

    tc_variance_split *split;
    TC_NEW(&scratch, split, data->genes);
    *changes = (tc_changes){.by_anova = tc_has_anova_replicates(design)};
    if (test == TC_TEST_DIFFERENCE ||
        ((tc_design_has_groupings(design) || tc_design_copies(&ordered) > 0) &&
         (timed || changes->by_anova)))
        TC_TRY(tc_nested_models_split(pool->context, data, &ordered, column, test, variances, split,
                                      &changes->by_anova));
    else
        TC_TRY(split_genes(&scratch, data, variances, changes->by_anova, split));

    tc_variance_prior *prior;
    TC_NEW(&scratch, prior, data->genes);
    if (variances == TC_VARIANCES_MODERATED)
        TC_TRY(tc_variances_moderate(pool->context, split, data->genes,
                                     data->transform.kind == TC_TRANSFORM_COUNTS, prior));
    changes->moderated = prior->df > 0;

    /* With neither times nor replicates, the genes can only be ranked by their variance. */
    TC_NEW(pool, changes->gene, data->genes);
    for (size_t row = 0; row < data->genes; row++)
        changes->gene[row] =
            timed || changes->by_anova
                ? tc_f_test(split[row], prior[row])
                : (tc_change){split[row].explained / (double)split[row].explained_df, NAN};
    return TC_OK;
}
