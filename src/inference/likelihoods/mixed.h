/* The mixed model of Booth, Casella and Hobert (2008). A cluster has a smooth curve, and each of
 * its genes a level, a smooth deviation and noise. */
#ifndef TC_LIKELIHOODS_MIXED_H
#define TC_LIKELIHOODS_MIXED_H

#include "inference/mcmc/ensemble.h"

extern const tc_likelihood tc_mixed;

/* Its `refit`, which also serves a likelihood that has no variances to fit. */
tc_status tc_mixed_refit(const tc_ensemble *ensemble, tc_parameters *parameters, double *clusters);

#endif
