/* Interpolation that adds no extreme: between two known values it only rises or only falls. */
#ifndef TC_INTERPRET_MONOTONE_H
#define TC_INTERPRET_MONOTONE_H

#include <stdbool.h>
#include <stddef.h>

/* Replaces each y that lies between two known ones by a cubic. x is rising. */
void tc_monotone_fill(const double *x, const bool *known, size_t count, double *y);

#endif
