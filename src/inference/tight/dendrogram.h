/* Average linkage on a matrix of similarities, down to a least one. */
#ifndef TC_TIGHT_DENDROGRAM_H
#define TC_TIGHT_DENDROGRAM_H

#include "base/pool.h"

typedef struct {
    size_t units;
    float *similarity; /* the triangle below the diagonal, by rows */
    float *size;       /* by unit: its weight in the means */
    size_t *parent;    /* by unit: the lowest unit of its group, once they are linked */
} tc_dendrogram;

/* The caller then sets the similarities, which start at 0, and the sizes. */
tc_status tc_dendrogram_create(tc_pool *pool, size_t units, tc_dendrogram *tree);

/* A unit's similarities to the units below it. */
static inline float *tc_dendrogram_row(const tc_dendrogram *tree, size_t unit)
{
    return tree->similarity + unit * (unit - 1) / 2;
}

static inline float *tc_dendrogram_between(const tc_dendrogram *tree, size_t a, size_t b)
{
    return a > b ? tc_dendrogram_row(tree, a) + b : tc_dendrogram_row(tree, b) + a;
}

/* Joins groups for as long as two have a mean similarity of at least `least`. O(units^2). */
tc_status tc_dendrogram_link(tc_context *context, tc_dendrogram *tree, float least);

#endif
