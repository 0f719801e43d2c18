#include "inference/tight/repeat_tables.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_statistics_double.h>

#include "base/product.h"
#include "inference/model/rotation.h"
#include "reading/data/nuisance.h"

/* The noise needs this many degrees of freedom, and replicates must give it one for every few
 * cells. One repeated sample in a long series says too little of the others. */
enum {
    LEAST_DEGREES = 2,
    CELLS_A_DEGREE = 4
};

/* Fits genes on a set of effects. It keeps the work for the latest pattern of gaps. */
typedef struct {
    const tc_design *design;
    tc_matrix course, nuisance; /* a row over the columns for each effect */
    tc_matrix basis;            /* orthonormal: what those span on the observed columns */
    bool *observed;
    size_t degrees; /* that the fit leaves */
    double *work;
} regression;

static void add_effects(regression *r, tc_matrix effects)
{
    for (size_t row = 0; row < effects.rows; row++) {
        for (size_t k = 0; k < effects.columns; k++)
            r->work[k] = r->observed[k] ? TC_AT(effects, row, k) : 0;
        tc_basis_extend(&r->basis, r->work,
                        TC_DEPENDENT_SHARE * tc_length(r->work, effects.columns), NULL);
    }
}

/* Takes the gaps of these values, or none if they are NULL. A copy of a sample counts as a gap. */
static void observe(regression *r, const double *value)
{
    bool same = true;
    size_t count = 0;
    for (size_t k = 0; k < r->design->columns; k++) {
        bool observed = !(value && isnan(value[k])) && !tc_design_is_copy(r->design, k);
        same = same && observed == r->observed[k];
        r->observed[k] = observed;
        count += observed;
    }
    if (same)
        return;
    r->basis.rows = 0;
    add_effects(r, r->course);
    add_effects(r, r->nuisance);
    r->degrees = count - r->basis.rows;
}

/* Each condition's course is the first half of the cosines over the ranks of its times or, unless
 * it is `smooth`, a mean for each time. */
static tc_status regression_create(tc_pool *pool, const tc_design *design, bool smooth,
                                   regression *r)
{
    size_t columns = design->columns;
    *r = (regression){.design = design};
    TC_TRY(tc_nuisance_indicators(pool, design, &r->nuisance));
    TC_TRY(tc_matrix_new(pool, design->cells, columns, &r->course));
    TC_TRY(tc_matrix_new(pool, design->cells + r->nuisance.rows, columns, &r->basis));
    TC_NEW(pool, r->observed, columns);
    TC_NEW(pool, r->work, columns);

    for (size_t k = 0; k < columns; k++) {
        size_t cell = design->cell_of[k], condition = tc_design_condition_of(design, cell);
        size_t first = design->first_cell[condition],
               times = design->first_cell[condition + 1] - first;
        double phase = M_PI * ((double)(cell - first) + 0.5) / (double)times;
        for (size_t wave = 0; smooth && wave < (size_t)ceil(0.5 * (double)times); wave++)
            TC_AT(r->course, first + wave, k) = cos((double)wave * phase);
        if (!smooth)
            TC_AT(r->course, cell, k) = 1;
    }
    observe(r, NULL);
    return TC_OK;
}

static void fit_gene(regression *r, const tc_repeat_model *model, size_t gene)
{
    const double *value = tc_profiles_gene(model->profiles, gene);
    size_t columns = r->design->columns;
    double *residual = &TC_AT(model->residual, gene, 0);
    observe(r, value);
    for (size_t k = 0; k < columns; k++)
        residual[k] = r->observed[k] && r->degrees > 0 ? value[k] : 0;
    tc_basis_project_out(r->basis, residual);

    for (size_t k = 0; k < columns; k++) {
        TC_AT(model->fit, gene, k) = value[k] - residual[k];
        residual[k] /= sqrt((double)TC_MAX(r->degrees, 1));
    }
    model->deviation[gene] = r->degrees > 0 ? tc_length(residual, columns) : NAN;
}

/* Gaps can leave a gene no residuals. It gets the noise of a typical gene, all as its own. */
static tc_status fill_in_deviations(tc_context *context, tc_repeat_model *model)
{
    TC_SCRATCH(scratch, context);
    size_t genes = model->profiles->count, count = 0;
    double *known;
    TC_NEW(&scratch, known, genes);
    for (size_t gene = 0; gene < genes; gene++)
        if (!isnan(model->deviation[gene]))
            known[count++] = model->deviation[gene];
    if (count == 0) {
        model->source = TC_NOISE_UNKNOWN;
        return TC_OK;
    }

    double typical = gsl_stats_median(known, 1, count);
    for (size_t gene = 0; gene < genes; gene++)
        if (isnan(model->deviation[gene]))
            model->deviation[gene] = M_SQRT2 * typical;
    return TC_OK;
}

tc_status tc_repeat_model_fit(tc_pool *pool, const tc_profiles *profiles, bool ordered,
                              tc_repeat_model *model)
{
    TC_SCRATCH(scratch, pool->context);
    const tc_design *design = profiles->design;
    regression r;
    *model = (tc_repeat_model){profiles, .source = TC_NOISE_OF_REPLICATES};
    TC_TRY(regression_create(pool, design, false, &r));
    if (ordered && r.degrees < TC_MAX(LEAST_DEGREES, design->cells / CELLS_A_DEGREE)) {
        model->source = TC_NOISE_ABOUT_CURVES;
        TC_TRY(regression_create(pool, design, true, &r));
    }
    if (r.degrees < LEAST_DEGREES) {
        model->source = TC_NOISE_UNKNOWN;
        return TC_OK;
    }

    TC_TRY(tc_matrix_new(pool, profiles->count, design->columns, &model->fit));
    TC_TRY(tc_matrix_new(pool, profiles->count, design->columns, &model->residual));
    TC_NEW(pool, model->deviation, profiles->count);
    for (size_t gene = 0; gene < profiles->count; gene++)
        fit_gene(&r, model, gene);
    observe(&r, NULL);
    model->basis = r.basis;
    return fill_in_deviations(scratch.context, model);
}

tc_status tc_repeat_table_draw(tc_pool *pool, const tc_repeat_model *model, tc_random *random,
                               tc_profiles *repeat)
{
    TC_SCRATCH(scratch, pool->context);
    const tc_design *design = model->profiles->design;
    tc_matrix mixing, table;
    TC_TRY(tc_matrix_new(&scratch, design->columns, design->columns, &mixing));
    TC_TRY(tc_matrix_new(pool, model->fit.rows, design->columns, &table));
    for (size_t i = 0; i < mixing.rows * mixing.columns; i++)
        mixing.value[i] = tc_random_normal(random);
    tc_product_add(table, model->residual, mixing);

    for (size_t gene = 0; gene < table.rows; gene++) {
        double *value = &TC_AT(table, gene, 0);
        for (size_t k = 0; k < table.columns; k++)
            value[k] = TC_AT(model->fit, gene, k) +
                       M_SQRT1_2 * (model->deviation[gene] * tc_random_normal(random) + value[k]);
        for (size_t k = 0; k < table.columns; k++)
            if (tc_design_is_copy(design, k))
                value[k] = value[design->original[k]];
    }
    *repeat = *model->profiles;
    repeat->value = table.value;
    return TC_OK;
}

tc_status tc_repeat_parameters(tc_pool *pool, const tc_repeat_model *repeats, const tc_model *model,
                               tc_parameters *parameters)
{
    TC_SCRATCH(scratch, pool->context);
    if (parameters->learned.rows == 0)
        return TC_OK;
    tc_matrix covariance, by_column, basis_on_axes, projector, kept;
    TC_TRY(tc_gene_covariance(&scratch, model, parameters, &covariance));
    TC_TRY(tc_matrix_transpose(&scratch, model->samples.axes, &by_column));
    TC_TRY(tc_matrix_multiply(&scratch, repeats->basis, by_column, &basis_on_axes));
    TC_TRY(tc_matrix_cross_product(&scratch, basis_on_axes, &projector));
    TC_TRY(tc_matrix_sandwich(pool, projector, covariance, &kept));

    /* Outside the axes, the variance is the unit. */
    double degrees = (double)tc_sample_axes_rest(&model->samples), variance = degrees;
    for (size_t j = 0; j < kept.rows; j++) {
        degrees += 1 - TC_AT(projector, j, j);
        variance += TC_AT(covariance, j, j) - TC_AT(kept, j, j);
    }
    for (size_t j = 0; j < kept.rows; j++)
        TC_AT(kept, j, j) += variance / degrees;
    parameters->learned = kept;
    parameters->value[TC_SHRINKAGE] = 0;
    return TC_OK;
}
