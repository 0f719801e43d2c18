/* Average linkage on 1 - correlation, without a distance matrix. */
#ifndef TC_TIGHT_LINKAGE_H
#define TC_TIGHT_LINKAGE_H

#include "base/matrix.h"

/* Joins the rows, each counted `weight` times, into `groups` groups; or, if that is 0, for as long
 * as the mean correlation between two groups is at least `least_correlation`. A constant row has
 * correlation 0 with all others. Labels come in normal form. O(rows^2 * columns). */
tc_status tc_linkage_by_correlation(tc_context *context, tc_matrix points, const double *weight,
                                    size_t groups, double least_correlation, size_t *labels);

#endif
