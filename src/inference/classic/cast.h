/* The cluster affinity search technique of Ben-Dor, Shamir and Yakhini, as Yeung describes it.
 *
 * Similarity is the correlation if that is the measure. Otherwise it is 1 less the squared distance
 * over the mean squared distance, which is also 1 for twins and 0 for a typical pair. */
#ifndef TC_CLASSIC_CAST_H
#define TC_CLASSIC_CAST_H

#include "inference/classic/findings.h"

/* Clusters at the settings' threshold, which costs O(points^2 * columns). If they have a k, it
 * searches for a threshold that gives k clusters, and settles for the nearest number. The threshold
 * is the findings' objective. */
tc_status tc_cast(tc_pool *pool, tc_space space, const tc_classic_settings *settings,
                  tc_findings *findings);

#endif
