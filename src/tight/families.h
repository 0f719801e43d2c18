/* Families: the overview, from joining the best partition's clusters by the shape of their means.
 */
#ifndef TC_TIGHT_FAMILIES_H
#define TC_TIGHT_FAMILIES_H

#include "base/matrix.h"

/* The mean profile of each label, and the number of its genes. `means` has no gaps. */
tc_status tc_mean_profiles(tc_pool *pool, tc_matrix means, const size_t *labels, tc_matrix *centres,
                           double **size);

/* Gives each gene a family, numbered from 0 by falling size. There are `count` of them at most, or,
 * if that is 0, the tree is cut at correlation 0.5. All genes of a cluster in `tight` get the
 * family that most of them have. */
tc_status tc_families_find(tc_context *context, tc_matrix means, const size_t *partition,
                           const size_t *tight, size_t count, size_t *family);

#endif
