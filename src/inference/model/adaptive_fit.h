/* The M step of the adaptive model's fit. Each part changes only what the model leaves free. */
#ifndef TC_MODEL_ADAPTIVE_FIT_H
#define TC_MODEL_ADAPTIVE_FIT_H

#include "inference/model/expectations.h"

typedef struct {
    const tc_model *model;
    const tc_rotation *rotation; /* under which the expectations were taken */
    const tc_expectations *expected;
    size_t partitions;       /* that they were pooled from */
    double typical_variance; /* tc_typical_variance */
} tc_adaptive_step;

/* Fits everything: the learned covariance, which goes into `pool`, the form that it is shrunk to,
 * the variances of the clusters' curves, and the prior on the noise. */
tc_status tc_adaptive_fit_all(tc_pool *pool, const tc_adaptive_step *step,
                              tc_parameters *parameters);

/* Fits what belongs to the clusters, and leaves the genes' covariance W as it is. */
tc_status tc_adaptive_fit_clusters(tc_context *context, const tc_adaptive_step *step,
                                   tc_parameters *parameters);

#endif
