#include "inference/model/model.h"

#include <math.h>

/* An allowance for rounding error in the trace of P + K. */
static const double trace_error = 1e-6;

static double root_replicates(const tc_design *design, size_t cell)
{
    return sqrt((double)tc_design_replicates(design, cell));
}

tc_status tc_model_weigh_rows(tc_pool *pool, const tc_design *design, tc_matrix a, double power,
                              tc_matrix *weighted)
{
    TC_TRY(tc_matrix_new(pool, a.rows, a.columns, weighted));
    for (size_t cell = 0; cell < a.rows; cell++)
        tc_add_scaled(&TC_AT(*weighted, cell, 0), pow(root_replicates(design, cell), power),
                      &TC_AT(a, cell, 0), a.columns);
    return TC_OK;
}

static void fix_unsupported(tc_model *model)
{
    const tc_basis *basis = &model->basis;
    const tc_design *design = model->design;
    if (basis->spline_rank == 0) {
        tc_definition_fix_at_zero(&model->definition, TC_CLUSTER_SPLINE);
        tc_definition_fix_at_zero(&model->definition, TC_GENE_SPLINE);
        tc_definition_fix_at_zero(&model->definition, TC_LAMBDA);
    }
    /* Where P + K is the identity and there are no replicates, the gene's curve can pass for noise.
     * The trace of P + K tells, since no eigenvalue is above 1. */
    double trace = 0;
    for (size_t cell = 0; cell < design->cells; cell++)
        trace += TC_AT(basis->trend, cell, cell) + TC_AT(basis->spline, cell, cell);
    if (!tc_design_has_replicates(design) && trace > (double)design->cells - 1 - trace_error) {
        tc_definition_fix_at_zero(&model->definition,
                                  basis->spline_rank ? TC_GENE_SPLINE : TC_GENE_TREND);
        tc_definition_fix_at_zero(&model->definition, TC_CLUSTER_SAMPLE);
    }
}

tc_status tc_model_build(tc_pool *pool, const tc_design *design, const tc_definition *definition,
                         tc_time_scale time_scale, tc_model *model)
{
    *model = (tc_model){.definition = *definition, .design = design};
    TC_TRY(tc_basis_build(pool, design, definition, time_scale, &model->basis));
    fix_unsupported(model);
    return definition->likelihood->find_axes(pool, model);
}

size_t tc_model_degrees(const tc_model *model)
{
    return model->design->columns - (tc_model_resolves_samples(model)
                                         ? model->samples.nuisance.rows
                                         : tc_model_has_gene_effects(model));
}

bool tc_model_has_free_variances(const tc_model *model)
{
    bool free = false;
    for (tc_parameter i = 0; i < TC_PARAMETERS; i++)
        if (i < TC_MIXED_PARAMETERS || i == TC_CLUSTER_SAMPLE)
            free = free || (tc_definition_has(&model->definition, i) &&
                            isnan(model->definition.fixed.value[i]));
    return free;
}

tc_status tc_model_combine(tc_pool *pool, const tc_model *model, double white, double trend,
                           double spline, tc_matrix *sum)
{
    size_t dims = model->trend.rows;
    TC_TRY(tc_matrix_new(pool, dims, dims, sum));
    for (size_t j = 0; j < dims; j++)
        TC_AT(*sum, j, j) = white;
    tc_add_scaled(sum->value, trend, model->trend.value, dims * dims);
    tc_add_scaled(sum->value, spline, model->spline.value, dims * dims);
    return TC_OK;
}
