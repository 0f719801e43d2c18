#include "base/special.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_psi.h>
#include <math.h>
#include <stdbool.h>

static bool is_positive(double x)
{
    return x > 0 && isfinite(x);
}

static bool are_degrees(double x)
{
    return x >= 1 && isfinite(x);
}

double tc_log_gamma(double x)
{
    return is_positive(x) ? gsl_sf_lngamma(x) : NAN;
}

double tc_digamma(double x)
{
    return is_positive(x) ? gsl_sf_psi(x) : NAN;
}

double tc_trigamma(double x)
{
    return is_positive(x) ? gsl_sf_psi_1(x) : NAN;
}

double tc_t_quantile_975(double degrees)
{
    return are_degrees(degrees) ? gsl_cdf_tdist_Pinv(0.975, degrees) : NAN;
}

double tc_f_upper_tail(double f, double numerator_degrees, double denominator_degrees)
{
    static const double largest_f = 1e290; /* beyond it, GSL's f * degrees may overflow */
    if (!(f >= 0) || !are_degrees(numerator_degrees) || !are_degrees(denominator_degrees))
        return NAN;
    return f > largest_f ? 0 : gsl_cdf_fdist_Q(f, numerator_degrees, denominator_degrees);
}
