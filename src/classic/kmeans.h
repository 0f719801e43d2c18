/* K-means, as a starting point for the chains and the fits. */
#ifndef TC_CLASSIC_KMEANS_H
#define TC_CLASSIC_KMEANS_H

#include "base/matrix.h"
#include "base/random.h"

/* Groups the rows into at most k clusters: a k-means++ start, then up to `passes` passes of
 * Hartigan's single transfers. Labels come in normal form. O(passes * rows * k * columns). */
tc_status tc_kmeans(tc_context *context, tc_matrix points, size_t k, size_t passes,
                    tc_random *random, size_t *labels);

#endif
