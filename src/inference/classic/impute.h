/* Nearest-neighbour imputation, as Dudoit and Fridlyand (2002) do it. */
#ifndef TC_CLASSIC_IMPUTE_H
#define TC_CLASSIC_IMPUTE_H

#include "base/matrix.h"

/* Replaces each NaN with the mean of that column over the `neighbours` most correlated rows that
 * have it. With `matched`, a neighbour is first given the row's own mean and spread. A gap with no
 * neighbours gets the column's mean, or the row's if `matched` or the column is empty.
 * No row may be empty. O(rows with gaps * rows * columns). */
tc_status tc_impute_by_neighbours(tc_context *context, tc_matrix rows, size_t neighbours,
                                  bool matched, size_t threads);

#endif
