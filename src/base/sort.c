#include "base/sort.h"

#include <math.h>
#include <string.h>

tc_status tc_sort_indices(tc_pool *pool, size_t count, tc_comparison compare, const void *data,
                          size_t **order)
{
    TC_SCRATCH(scratch, pool->context);
    size_t *sorted, *merged;
    TC_NEW(pool, sorted, count);
    TC_NEW(&scratch, merged, count);
    for (size_t i = 0; i < count; i++)
        sorted[i] = i;
    for (size_t width = 1; width < count; width *= 2) {
        for (size_t start = 0; start < count; start += 2 * width) {
            size_t middle = TC_MIN(start + width, count), end = TC_MIN(middle + width, count);
            for (size_t a = start, b = middle, at = start; at < end; at++) {
                bool left = b == end || (a < middle && compare(data, sorted[a], sorted[b]) <= 0);
                merged[at] = left ? sorted[a++] : sorted[b++];
            }
        }
        memcpy(sorted, merged, count * sizeof *sorted);
    }
    *order = sorted;
    return TC_OK;
}

int tc_compare_numbers(double a, double b)
{
    if (isnan(a) || isnan(b))
        return (isnan(a) != 0) - (isnan(b) != 0);
    return (a > b) - (a < b);
}

int tc_by_number(const void *numbers, size_t a, size_t b)
{
    const double *number = numbers;
    return tc_compare_numbers(number[a], number[b]);
}

int tc_by_falling_number(const void *numbers, size_t a, size_t b)
{
    const double *number = numbers;
    return tc_compare_numbers(-number[a], -number[b]);
}

int tc_by_falling_count(const void *counts, size_t a, size_t b)
{
    const size_t *count = counts;
    return (count[a] < count[b]) - (count[a] > count[b]);
}

int tc_by_string(const void *strings, size_t a, size_t b)
{
    const char *const *string = strings;
    return strcmp(string[a], string[b]);
}
