/* A model's rotation, for given parameters. */
#ifndef TC_MODEL_ROTATION_H
#define TC_MODEL_ROTATION_H

#include "inference/model/model.h"

/* Coordinates z in which a gene is its cluster's theta plus white noise of variance sigma^2, and
 * theta_j has prior variance sigma^2 * variance[j]. */
typedef struct tc_rotation {
    const tc_design *design;
    size_t dims;
    tc_matrix vectors;             /* dims x dims: z from the coordinates on the model's axes */
    tc_matrix inverse;             /* and back */
    bool is_diagonal;              /* both are */
    const tc_sample_axes *samples; /* adaptive; otherwise NULL */
    /* What a value of 1 adds to z: a row for each cell or, under adaptive, for each column. */
    tc_matrix load;
    tc_matrix curve; /* cells x dims: the curve's mean, given theta */
    /* By cell: its variance given theta, over sigma^2. NULL unless theta has sample effects too. */
    double *curve_variance;
    double *variance;
    bool has_level; /* each gene has a level, which takes one degree of freedom */
    double shape;   /* the prior on sigma^2 */
    double scale;
    double cluster_constant; /* the terms of log m that come once for a cluster */
    double gene_constant;    /* and once for each complete gene */
} tc_rotation;

/* O(cells^3), with an eigenproblem unless the model is diagonal. */
static inline tc_status tc_model_rotate(tc_pool *pool, const tc_model *model,
                                        const tc_parameters *parameters, tc_rotation *rotation)
{
    return model->definition.likelihood->rotate(pool, model, parameters, rotation);
}

/* Two steps that the likelihoods share. The first is for genes with a covariance W of their own:
 * it fills in all but `load` and the curve. The second fills in those, for axes over the cells. */
tc_status tc_rotation_whiten(tc_pool *pool, const tc_model *model, const tc_parameters *parameters,
                             bool fixed_signs, tc_rotation *r);
tc_status tc_rotation_load_cells(tc_pool *pool, const tc_model *model, tc_rotation *rotation);

/* For mixed and adaptive: W, the covariance of genes about their cluster, on the model's axes. */
tc_status tc_gene_covariance(tc_pool *pool, const tc_model *model, const tc_parameters *parameters,
                             tc_matrix *own);

/* For mixed and adaptive: the rotation's `vectors` and `variance`, and log |W|, with no more. */
tc_status tc_model_diagonalise(tc_pool *pool, const tc_model *model,
                               const tc_parameters *parameters, tc_matrix *vectors,
                               double **variance, double *log_determinant);

#endif
