/* Simulated points with their true clusters. */
#ifndef TC_SIMULATE_LABELLED_POINTS_H
#define TC_SIMULATE_LABELLED_POINTS_H

#include "base/matrix.h"

typedef struct {
    tc_matrix points;
    size_t *labels; /* from 1, or 0 for a scattered point */
} tc_labelled_points;

#endif
