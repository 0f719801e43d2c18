/* A model set up for one design. */
#ifndef TC_MODEL_MODEL_H
#define TC_MODEL_MODEL_H

#include "inference/model/sample_axes.h"

/* Times the root of their replicates, a gene's cell means have independent noise. `axes` are
 * orthonormal directions in that space. For mixed they span the complement of the gene's level.
 * For joo2010 they span it all: first the trend, then the spline's principal directions.
 * The adaptive model has axes over the samples instead. */
typedef struct tc_model {
    tc_definition definition; /* with the parameters that the design cannot support fixed at 0 */
    const tc_design *design;
    tc_basis basis;
    tc_matrix axes;          /* dims x cells */
    tc_sample_axes samples;  /* adaptive */
    tc_matrix trend, spline; /* mixed and adaptive: P and K on the axes */
    bool is_diagonal;        /* mixed: the axes are eigenvectors of both, and of every covariance */
    double *spline_variance; /* joo2010: by axis, for lambda = 1; infinite on the trend */
    double log_information;  /* joo2010: log |X' D X| */
} tc_model;

tc_status tc_model_build(tc_pool *pool, const tc_design *design, const tc_definition *definition,
                         tc_time_scale time_scale, tc_model *model);

/* These two are the properties of its tc_likelihood. */
static inline bool tc_model_has_gene_effects(const tc_model *model)
{
    return model->definition.likelihood->has_gene_effects;
}

static inline bool tc_model_resolves_samples(const tc_model *model)
{
    return model->definition.likelihood->resolves_samples;
}

/* Values that belong to no sample have no covariance between samples to learn. */
static inline bool tc_model_learns_covariance(const tc_model *model)
{
    return tc_model_resolves_samples(model) && !model->design->anonymous_replicates;
}

/* The number of axes, which is the length of z. */
static inline size_t tc_model_dims(const tc_model *model)
{
    return tc_model_resolves_samples(model) ? model->samples.axes.rows : model->axes.rows;
}

/* The degrees of freedom of a complete gene. */
size_t tc_model_degrees(const tc_model *model);

/* Whether the warm-up has any variances to fit. */
bool tc_model_has_free_variances(const tc_model *model);

/* white * I + trend * P + spline * K, on the axes of mixed or adaptive. */
tc_status tc_model_combine(tc_pool *pool, const tc_model *model, double white, double trend,
                           double spline, tc_matrix *sum);

/* Multiplies each cell's row by the root of its replicates, to the given power. */
tc_status tc_model_weigh_rows(tc_pool *pool, const tc_design *design, tc_matrix a, double power,
                              tc_matrix *weighted);

#endif
