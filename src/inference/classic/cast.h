/* The cluster affinity search technique of Ben-Dor, Shamir and Yakhini, as Yeung describes it.
 *
 * Similarity is the correlation if that is the measure. Otherwise it is 1 less the squared distance
 * over the mean squared distance, which is also 1 for twins and 0 for a typical pair. */
#ifndef TC_CLASSIC_CAST_H
#define TC_CLASSIC_CAST_H

#include "inference/classic/space.h"

/* Labels come in normal form. O(points^2 * columns). */
tc_status tc_cast(tc_context *context, tc_space space, double threshold, size_t *labels,
                  size_t *clusters);

/* Searches for a threshold that gives k clusters, and settles for the nearest number. */
tc_status tc_cast_for_k(tc_context *context, tc_space space, size_t k, size_t *labels,
                        size_t *clusters, double *threshold);

#endif
