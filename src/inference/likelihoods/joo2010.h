/* The likelihood of Joo, Casella and Hobert (2010). A cluster's genes share one penalized spline
 * exactly, and differ by noise alone. */
#ifndef TC_LIKELIHOODS_JOO2010_H
#define TC_LIKELIHOODS_JOO2010_H

#include "inference/mcmc/ensemble.h"

extern const tc_likelihood tc_joo2010;

#endif
