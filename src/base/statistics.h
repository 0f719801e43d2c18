/* Summaries of numbers, which pass over NaN. */
#ifndef TC_BASE_STATISTICS_H
#define TC_BASE_STATISTICS_H

#include <stddef.h>

/* Both are NaN if all values are. The median overwrites the values. */
double tc_mean_observed(const double *values, size_t count);
double tc_median_observed(double *values, size_t count);

/* Subtracts the mean, and returns it. */
double tc_centre(double *values, size_t count);

typedef struct {
    size_t seen;
    double least, most;
} tc_extremes;

tc_extremes tc_extremes_observed(const double *values, size_t count);

#endif
