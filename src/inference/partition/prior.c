#include "inference/partition/prior.h"

#include <math.h>

#include "base/special.h"

/* These can change a result. rho has an exponential prior of this mean, which keeps it finite when
 * every gene is alone, and log rho stays within the range of the paper's scan. */
static const double mean_rho = 10, least_log_rho = -10, most_log_rho = 20;
static const double tolerance = 1e-10;

double tc_prior_cluster(double log_rho, size_t size)
{
    return log_rho + tc_log_gamma((double)size);
}

double tc_prior_fit(double clusters, size_t genes)
{
    /* The slope in log rho falls steadily, so bisection finds its one zero. */
    double low = least_log_rho, high = most_log_rho;
    while (high - low > tolerance) {
        double middle = (low + high) / 2, rho = exp(middle);
        double expected = rho * (tc_digamma((double)genes + rho) - tc_digamma(rho));
        if (clusters + 1 - expected - rho / mean_rho > 0)
            low = middle;
        else
            high = middle;
    }
    return low;
}
