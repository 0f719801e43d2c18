#include "reading/preparation/f_test.h"

#include <math.h>

#include "base/special.h"

/* What rounding leaves of a flat gene is no change, however small the residual. */
static const double rounding_share = 1e-26;

bool tc_has_anova_replicates(const tc_design *design)
{
    return 2 * (design->columns - design->cells) >= design->cells ||
           (isnan(design->time[0]) && design->columns > design->cells);
}

size_t tc_polynomial_degree(size_t times)
{
    return TC_MIN((times + 1) / 3, (size_t)TC_HIGHEST_DEGREE);
}

tc_change tc_f_test(tc_variance_split split, double level)
{
    double above = (double)split.explained_df, below = (double)split.residual_df;
    if (above == 0 || below == 0)
        return (tc_change){NAN, NAN};
    if (split.explained <= rounding_share * level * level)
        return (tc_change){0, 1};

    double f = split.explained / above / (split.residual / below);
    return (tc_change){f, tc_f_upper_tail(f, above, below)};
}
