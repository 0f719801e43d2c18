/* Fits the mixed model's parameters to given partitions, by maximising the sum of log m. */
#ifndef TC_MODEL_FIT_H
#define TC_MODEL_FIT_H

#include "inference/model/moments.h"

/* The ranges of the fits. They keep the covariances well conditioned, and change a result only
 * where the data would send a parameter to 0 or to infinity. The noise variance b / a is bounded in
 * multiples of tc_typical_variance. */
#define TC_LEAST_RATIO 1e-4
#define TC_MOST_RATIO 1e8
#define TC_LEAST_SHAPE 0.5
#define TC_MOST_SHAPE 500
#define TC_LEAST_NOISE 1e-8
#define TC_MOST_NOISE 1e4

double tc_fit_variance(const tc_profiles *profiles, size_t gene);

/* The variance of a typical gene's values, which sets the range of the noise. */
tc_status tc_typical_variance(tc_context *context, const tc_profiles *profiles,
                              double *typical_variance);

/* Gives each parameter that is NaN a value from which a fit can start. */
void tc_fit_guess(const tc_model *model, double typical_variance, tc_parameters *parameters);

/* Moves a running mean of fits, geometric for the variances, towards its count-th value. What is
 * fixed stays the same to the last bit. The learned covariance stays that of the first. */
void tc_parameters_average(tc_parameters *mean, const tc_parameters *value, size_t count);

/* Improves the parameters that the model leaves free, from their present values. */
tc_status tc_fit_mixed(tc_context *context, const tc_model *model, double typical_variance,
                       const tc_moments *partitions, size_t count, tc_parameters *parameters);

#endif
