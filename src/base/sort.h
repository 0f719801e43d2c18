/* Stable sorting of indices, and the least of many numbers. qsort is neither stable nor able to
 * pass the comparison its data. */
#ifndef TC_BASE_SORT_H
#define TC_BASE_SORT_H

#include "base/pool.h"

/* Negative, zero or positive, as item a goes before, beside or after item b. */
typedef int (*tc_comparison)(const void *data, size_t a, size_t b);

/* The indices 0 to count - 1. */
tc_status tc_indices_new(tc_pool *pool, size_t count, size_t **indices);

/* The same in sorted order. O(count log count). */
tc_status tc_sort_indices(tc_pool *pool, size_t count, tc_comparison compare, const void *data,
                          size_t **order);

/* Each item's rank among the distinct ones, from 0, and the number of those. */
tc_status tc_rank_distinct(tc_pool *pool, size_t count, tc_comparison compare, const void *data,
                           size_t **rank, size_t *distinct);

/* Comparisons for arrays of doubles (NaN last), of size_t, and of strings. */
int tc_by_number(const void *numbers, size_t a, size_t b);
int tc_by_falling_number(const void *numbers, size_t a, size_t b);
int tc_by_falling_count(const void *counts, size_t a, size_t b);
int tc_by_string(const void *strings, size_t a, size_t b);

int tc_compare_numbers(double a, double b);

/* The position of the least value, and the first of equals. `count` is at least 1. */
size_t tc_least_at(const double *values, size_t count);

#endif
