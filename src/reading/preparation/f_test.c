#include "reading/preparation/f_test.h"

#include <math.h>

#include "base/special.h"

/* What rounding leaves of a flat gene is no change, however small the residual. */
static const double rounding_share = 1e-26;

bool tc_has_anova_replicates(const tc_design *design)
{
    return 2 * (design->columns - design->cells) >= design->cells ||
           (!tc_design_has_times(design) && design->columns > design->cells);
}

size_t tc_polynomial_degree(size_t times)
{
    return TC_MIN((times + 1) / 3, (size_t)TC_HIGHEST_DEGREE);
}

double tc_polynomial_variable(size_t rank, size_t times, tc_variances variances)
{
    double x = (2 * (double)rank + 1) / (double)times - 1;
    return variances == TC_VARIANCES_MODERATED ? sin(M_PI_2 * x) : x;
}

tc_change tc_f_test(tc_variance_split split, tc_variance_prior prior)
{
    /* Beyond this, F is chi-squared to three digits, and GSL's continued fraction grows slow. */
    static const double most_df = 1e5;
    double above = (double)split.explained_df, below = (double)split.residual_df + prior.df;
    if (above == 0 || below < 1)
        return (tc_change){NAN, NAN};
    if (split.explained <= rounding_share * split.size * split.size)
        return (tc_change){0, 1};

    double f = split.explained / above / ((split.residual + prior.df * prior.variance) / below);
    return (tc_change){f, tc_f_upper_tail(f, above, fmin(below, most_df))};
}
