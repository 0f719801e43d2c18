/* A model set up for one design, and its rotation for given parameters. */
#ifndef TC_MODEL_MODEL_H
#define TC_MODEL_MODEL_H

#include "model/basis.h"

/* Times the root of their replicates, a gene's cell means have independent noise. `axes` are
 * orthonormal directions in that space. For mixed they span the complement of the gene's level.
 * For joo2010 they span it all: first the trend, then the spline's principal directions. */
typedef struct {
    tc_definition definition; /* with the parameters that the design cannot support fixed at 0 */
    const tc_design *design;
    tc_basis basis;
    tc_matrix axes;          /* dims x cells */
    tc_matrix trend, spline; /* mixed: P and K on those axes */
    double *spline_variance; /* joo2010: by axis, for lambda = 1; infinite on the trend */
    double log_information;  /* joo2010: log |X' D X| */
} tc_model;

tc_status tc_model_build(tc_pool *pool, const tc_design *design, const tc_definition *definition,
                         size_t time_scale, tc_model *model);

static inline bool tc_model_is_mixed(const tc_model *model)
{
    return model->definition.likelihood == TC_LIKELIHOOD_MIXED;
}

/* Whether warm-up has any of the mixed model's parameters to fit. */
bool tc_model_has_free_variances(const tc_model *model);

/* Coordinates z in which a gene is its cluster's theta plus white noise of variance sigma^2, and
 * theta_j has prior variance sigma^2 * variance[j]. */
typedef struct {
    const tc_design *design;
    size_t dims;
    tc_matrix vectors; /* dims x dims: z from the coordinates on the model's axes */
    tc_matrix inverse; /* and back */
    tc_matrix load;    /* cells x dims: what a value of 1 in each cell adds to z */
    tc_matrix curve;   /* cells x dims: the curve, from theta */
    double *variance;
    bool has_level; /* each gene has a level, which takes one degree of freedom */
    double shape;   /* the prior on sigma^2 */
    double scale;
    double cluster_constant; /* the terms of log m that come once for a cluster */
    double gene_constant;    /* and once for each complete gene */
} tc_rotation;

/* O(cells^3). */
tc_status tc_model_rotate(tc_pool *pool, const tc_model *model, const tc_parameters *parameters,
                          tc_rotation *rotation);

/* For mixed: the rotation's `vectors` and `variance`, and log |W|, with no more. */
tc_status tc_model_diagonalise(tc_pool *pool, const tc_model *model, const double *value,
                               tc_matrix *vectors, double **variance, double *log_determinant);

#endif
