/* The curves of many groups of genes, each with a smoothness of its own where the model needs it.
 *
 * The adaptive model splits what a cluster's genes share into a smooth curve f and sample effects
 * u. The sampler needs only their sum, and one set of variances serves all clusters. For the split
 * it does not: where most clusters are flat or follow an artefact of the arrays, the fitted spline
 * variance is small, and a true oscillation would be taken for sample effects. So each group's
 * curve is fitted with the variances, from a grid around the fitted one, that give that
 * group the highest marginal likelihood. */
#ifndef TC_MODEL_SMOOTHING_H
#define TC_MODEL_SMOOTHING_H

#include "inference/model/curve.h"
#include "inference/partition/labels.h"

typedef struct {
    const tc_model *model;
    const tc_parameters *parameters;
    const tc_profiles *profiles;
    tc_kernel *kernel; /* of those three */
    size_t threads;
    const tc_rotation
        *grid; /* by point, with no dimensions where it is not used; NULL for no grid */
} tc_fitted_model;

/* Builds the kernel, without regions, and the grid, which takes an eigenproblem for each point. */
tc_status tc_fitted_model_build(tc_pool *pool, const tc_model *model,
                                const tc_parameters *parameters, const tc_profiles *profiles,
                                size_t threads, tc_fitted_model *fitted);

/* Gives each group a curve; that of an empty group is zeros. The evidence is always that under the
 * fitted parameters. */
tc_status tc_curves_fit(tc_pool *pool, const tc_fitted_model *fitted, const tc_groups *groups,
                        tc_curve **curves);

#endif
