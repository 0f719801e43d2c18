#include "base/sort.h"

#include <math.h>
#include <string.h>

#include "base/simd.h"

tc_status tc_indices_new(tc_pool *pool, size_t count, size_t **indices)
{
    TC_NEW(pool, *indices, count);
    for (size_t i = 0; i < count; i++)
        (*indices)[i] = i;
    return TC_OK;
}

tc_status tc_sort_indices(tc_pool *pool, size_t count, tc_comparison compare, const void *data,
                          size_t **order)
{
    TC_SCRATCH(scratch, pool->context);
    size_t *sorted, *merged;
    TC_TRY(tc_indices_new(pool, count, &sorted));
    TC_NEW(&scratch, merged, count);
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

tc_status tc_rank_distinct(tc_pool *pool, size_t count, tc_comparison compare, const void *data,
                           size_t **rank, size_t *distinct)
{
    TC_SCRATCH(scratch, pool->context);
    size_t *order;
    TC_TRY(tc_sort_indices(&scratch, count, compare, data, &order));
    TC_NEW(pool, *rank, count);
    *distinct = 0;
    for (size_t i = 0; i < count; i++) {
        *distinct += i == 0 || compare(data, order[i - 1], order[i]) != 0;
        (*rank)[order[i]] = *distinct - 1;
    }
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

enum {
    LANES = 16
};

/* Finds the least of each lane, and then searches only the lanes that hold the least of all. */
TC_WIDE static size_t tc_wide_least_at(const double *values, size_t count)
{
    double least[LANES], overall = INFINITY;
    size_t whole = count / LANES * LANES, best = count;
    for (size_t lane = 0; lane < LANES; lane++)
        least[lane] = whole + lane < count ? values[whole + lane] : INFINITY;
    for (size_t first = 0; first < whole; first += LANES) {
        TC_SIMD
        for (size_t lane = 0; lane < LANES; lane++)
            least[lane] = TC_MIN(values[first + lane], least[lane]);
    }
    for (size_t lane = 0; lane < LANES; lane++)
        overall = TC_MIN(least[lane], overall);
    for (size_t lane = 0; lane < LANES; lane++)
        for (size_t i = lane; least[lane] == overall && i < best; i += LANES)
            if (values[i] == overall)
                best = i;
    return best < count ? best : 0;
}

size_t tc_least_at(const double *values, size_t count)
{
    if (count > (size_t)2 * LANES)
        return tc_wide_least_at(values, count);
    size_t best = 0;
    double least = values[0];
    for (size_t i = 1; i < count; i++) {
        best = values[i] < least ? i : best;
        least = TC_MIN(values[i], least);
    }
    return best;
}
