#include "partition/prior.h"

#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_psi.h>
#include <math.h>

double tc_prior_cluster(double log_rho, size_t size)
{
    return log_rho + gsl_sf_lngamma((double)size);
}

double tc_prior_fit(double clusters, size_t genes)
{
    /* The slope in log rho falls steadily, so bisection finds its one zero. */
    double low = -10, high = 20;
    while (high - low > 1e-10) {
        double middle = (low + high) / 2, rho = exp(middle);
        double expected = rho * (gsl_sf_psi((double)genes + rho) - gsl_sf_psi(rho));
        if (clusters + 1 - expected - rho / 10 > 0)
            low = middle;
        else
            high = middle;
    }
    return low;
}
