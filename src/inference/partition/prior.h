/* Crowley's prior on partitions: rho^c * product of Gamma(size), up to a constant. */
#ifndef TC_PARTITION_PRIOR_H
#define TC_PARTITION_PRIOR_H

#include <stddef.h>

/* One cluster's term in the log prior. */
double tc_prior_cluster(double log_rho, size_t size);

/* The log rho that maximises (c + 1) log rho + log Gamma(rho) - log Gamma(n + rho) - rho / 10, for
 * c clusters on average among n genes. The last term keeps rho finite when c = n. */
double tc_prior_fit(double clusters, size_t genes);

#endif
