/* Trees of weighted profiles, without a distance matrix. Each takes O(rows^2 * columns). */
#ifndef TC_TIGHT_LINKAGE_H
#define TC_TIGHT_LINKAGE_H

#include "base/matrix.h"
#include "inference/partition/neighbour_chain.h"

/* Centres a profile and gives it length 1. A constant one becomes zeros. */
void tc_standardise(const double *profile, size_t count, double *direction);

/* Average linkage: joins the rows, each counted `weight` times, into `groups` groups; or, if that
 * is 0, for as long as the mean correlation between two groups is at least `least_correlation`. A
 * constant row has correlation 0 with all others. Labels come in normal form. */
tc_status tc_linkage_by_correlation(tc_context *context, tc_matrix points, const double *weight,
                                    size_t groups, double least_correlation, size_t *labels);

/* The rise in the sum of squares when two groups with these means and weights are joined. */
static inline double tc_ward_cost(const double *a, double weight_a, const double *b,
                                  double weight_b, size_t count)
{
    return weight_a * weight_b / (weight_a + weight_b) * tc_distance2(a, b, count);
}

/* Ward's linkage of rows that are no longer than 1. The joins that give a group more than
 * `most_weight` come after all others. */
tc_status tc_linkage_by_ward(tc_pool *pool, tc_matrix points, const double *weight,
                             double most_weight, tc_tree *tree);

#endif
