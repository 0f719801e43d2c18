/* Families: the overview, from joining groups of genes by the shape of their means. */
#ifndef TC_TIGHT_FAMILIES_H
#define TC_TIGHT_FAMILIES_H

#include "base/matrix.h"

/* The mean profile of each label, and the number of its genes. `means` has no gaps. */
tc_status tc_mean_profiles(tc_pool *pool, tc_matrix means, const size_t *labels, tc_matrix *centres,
                           double **size);

/* Marks the groups whose mean profile has hardly any of their genes' variation. */
tc_status tc_flat_groups(tc_pool *pool, tc_matrix means, const size_t *labels, bool **flat);

/* Where the tree of families is cut: into `count` of them at most or, if that is 0, at this mean
 * correlation. */
typedef struct {
    size_t count;
    double correlation;
} tc_family_cut;

/* Joins the groups of `partition` into families, numbered from 0 by falling size. All genes of a
 * cluster in `tight` get the family that most of them have. */
tc_status tc_families_find(tc_context *context, tc_matrix means, const size_t *partition,
                           const size_t *tight, tc_family_cut cut, size_t *family);

#endif
