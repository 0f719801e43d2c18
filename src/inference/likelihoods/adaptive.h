/* The default likelihood. A cluster has a smooth curve and an effect in each sample, and its genes
 * deviate from those with a covariance W that is learned from the table. */
#ifndef TC_LIKELIHOODS_ADAPTIVE_H
#define TC_LIKELIHOODS_ADAPTIVE_H

#include "inference/mcmc/ensemble.h"

extern const tc_likelihood tc_adaptive;

#endif
