/* One Gaussian mixture, fitted by EM. */
#ifndef TC_CLASSIC_MIXTURE_EM_H
#define TC_CLASSIC_MIXTURE_EM_H

#include "inference/classic/settings.h"
#include "inference/classic/subspace.h"

typedef struct {
    tc_covariance model;
    size_t k;
    double log_likelihood; /* NaN if a component collapsed */
    double bic;            /* 2 log likelihood - parameters * log points: larger is better */
} tc_mixture;

/* Runs EM from `labels`, and replaces them with each point's likeliest component. `probability`,
 * which may be NULL, gets that component's. Set the mixture's model and k first. */
tc_status tc_mixture_fit(tc_context *context, const tc_subspace *subspace, tc_mixture *mixture,
                         size_t *labels, double *probability);

const char *tc_covariance_name(tc_covariance model);

#endif
