/* Hartigan's single transfers: the inner loop of K-means. */
#ifndef TC_CLASSIC_KMEANS_TRANSFER_H
#define TC_CLASSIC_KMEANS_TRANSFER_H

#include "base/matrix.h"

/* Improves labels that are below k. With `thorough`, each pass is followed by passes over the rows
 * near a boundary alone, as in Hartigan and Wong's quick-transfer stage. */
tc_status tc_kmeans_transfer(tc_context *context, tc_matrix points, size_t k, size_t passes,
                             bool thorough, size_t *labels);

#endif
