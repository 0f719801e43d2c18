/* Points stored for vector arithmetic: in blocks of TC_BLOCK points, and by column in a block. */
#ifndef TC_CLASSIC_PANEL_H
#define TC_CLASSIC_PANEL_H

#include "base/matrix.h"
#include "base/simd.h"

enum {
    TC_BLOCK = 16
};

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

#endif
