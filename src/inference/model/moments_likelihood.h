/* The mixed model's likelihood of given partitions, as a function of its parameters. */
#ifndef TC_MODEL_MOMENTS_LIKELIHOOD_H
#define TC_MODEL_MOMENTS_LIKELIHOOD_H

#include "inference/model/moments.h"

/* The sum of log m over the clusters of `count` partitions, and its gradient in the logarithms of
 * the TC_MIXED_PARAMETERS values. O(dims^3 + clusters * dims^2), and for a diagonal model
 * O(clusters * dims). */
tc_status tc_moments_likelihood(tc_context *context, const tc_model *model,
                                const tc_moments *partitions, size_t count, const double *value,
                                double *log_likelihood, double *gradient);

#endif
