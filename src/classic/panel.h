/* Points stored for vector arithmetic: in blocks of TC_BLOCK points, and by column in a block. */
#ifndef TC_CLASSIC_PANEL_H
#define TC_CLASSIC_PANEL_H

#include <stdint.h> /* which tells whether the C library is glibc */

#include "base/matrix.h"

enum {
    TC_BLOCK = 16
};

/* Compiles a static function once for each vector width, and picks one when the program loads.
 * Lanes never mix, so the width does not change the order of any sum. Clang makes the picker a
 * global symbol, so such a function has a name in tc_. */
#if defined(__x86_64__) && defined(__GLIBC__) && __has_attribute(target_clones)
#define TC_WIDE __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define TC_WIDE
#endif

/* Marks the loop that is to be vectorised. Left alone, GCC picks the loop around it. */
#if defined(_OPENMP) && !defined(__clang__)
#define TC_SIMD _Pragma("omp simd")
#else
#define TC_SIMD
#endif

typedef struct {
    size_t count, columns;
    double *value; /* the last block is padded */
} tc_panel;

#define TC_PANEL_AT(panel, point, column)                                                          \
    ((panel).value[((point) / TC_BLOCK * (panel).columns + (column)) * TC_BLOCK +                  \
                   (point) % TC_BLOCK])

/* The count rounded up to whole blocks: the length of every array that goes with a panel. */
static inline size_t tc_padded(size_t count)
{
    return (count + TC_BLOCK - 1) / TC_BLOCK * TC_BLOCK;
}

tc_status tc_panel_from(tc_pool *pool, tc_matrix points, tc_panel *panel);

/* Overwrites a point with the last one, which leaves the panel. */
void tc_panel_remove(tc_panel *panel, size_t point);

/* The squared distance from `point` to each of the panel's. */
void tc_panel_distances(const tc_panel *panel, const double *point, double *distances);

/* The position of the least value, and the first of equals. `count` is at least 1. */
size_t tc_least_at(const double *values, size_t count);

#endif
