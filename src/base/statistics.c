#include "base/statistics.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

double tc_mean_observed(const double *values, size_t count)
{
    double sum = 0, seen = 0;
    for (size_t k = 0; k < count; k++) {
        if (!isnan(values[k])) {
            sum += values[k];
            seen++;
        }
    }
    return seen > 0 ? sum / seen : NAN;
}

double tc_median_observed(double *values, size_t count)
{
    size_t seen = 0;
    for (size_t k = 0; k < count; k++)
        if (!isnan(values[k]))
            values[seen++] = values[k];
    return seen > 0 ? gsl_stats_median(values, 1, seen) : NAN;
}

double tc_centre(double *values, size_t count)
{
    double mean = tc_mean_observed(values, count);
    for (size_t k = 0; k < count; k++)
        values[k] -= mean;
    return mean;
}

tc_extremes tc_extremes_observed(const double *values, size_t count)
{
    tc_extremes found = {0, INFINITY, -INFINITY};
    for (size_t k = 0; k < count; k++) {
        found.seen += isnan(values[k]) ? 0 : 1;
        found.least = values[k] < found.least ? values[k] : found.least;
        found.most = values[k] > found.most ? values[k] : found.most;
    }
    return found;
}
