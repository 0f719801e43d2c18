/* Fits the mixed model's parameters to given partitions, by maximising the sum of log m. */
#ifndef TC_MODEL_FIT_H
#define TC_MODEL_FIT_H

#include "model/moments.h"

double tc_fit_variance(const tc_profiles *profiles, size_t gene);

/* The variance of a typical gene's values, which sets the range of the noise. */
tc_status tc_fit_unit(tc_context *context, const tc_profiles *profiles, double *unit);

/* Gives each parameter that is NaN a value from which a fit can start. */
void tc_fit_guess(double unit, tc_parameters *parameters);

/* Improves the parameters that the model leaves free, from their present values. */
tc_status tc_fit_mixed(tc_context *context, const tc_model *model, double unit,
                       const tc_moments *partitions, size_t count, tc_parameters *parameters);

#endif
