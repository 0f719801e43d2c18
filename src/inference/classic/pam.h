/* Partitioning around medoids (Kaufman and Rousseeuw). It makes the choices of the original BUILD
 * and SWAP, but keeps the cost of every possible swap up to date, so a step costs O(points) for
 * each point whose two nearest medoids change, in place of O(k * points^2). */
#ifndef TC_CLASSIC_PAM_H
#define TC_CLASSIC_PAM_H

#include "inference/classic/space.h"

/* Picks medoids greedily, so the first j of them are the start for j clusters. Lowers k to the
 * number of distinct points. */
tc_status tc_pam_build(tc_context *context, tc_distances *distances, size_t *k, size_t *medoids);

/* Makes the best swap until none helps. A label is a position in `medoids`. */
tc_status tc_pam_swap(tc_context *context, tc_distances *distances, size_t k, size_t *medoids,
                      size_t *labels);

#endif
