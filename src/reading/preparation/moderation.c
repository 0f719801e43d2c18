/* A gene's residual variance s^2, on d degrees of freedom, is taken to be s0^2 F(d, d0), where s0^2
 * is the prior's variance and d0 its degrees of freedom. Then
 *
 *     e = log s^2 - digamma(d/2) + log(d/2)
 *
 * has the mean log s0^2 - digamma(d0/2) + log(d0/2), and the variance trigamma(d/2) +
 * trigamma(d0/2). Matching these two moments over the genes gives s0^2 and d0. */
#include "reading/preparation/moderation.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "base/sort.h"
#include "base/special.h"
#include "reading/preparation/linear_space.h"

enum {
    /* With fewer, the variance of e is too uncertain. It can change a result. */
    FEWEST_GENES = 30,
    KNOTS = 4 /* of the trend's natural spline, as in limma */
};
static const double least_share_of_median = 1e-5; /* for a variance of 0, as in limma */
static const double least_df = 1e-3, most_df = 1e8;

static double variance_of(const tc_variance_split *split)
{
    return split->residual / (double)split->residual_df;
}

/* Sums over genes go in this order, so that the order of the file changes no digit. */
static int by_level(const void *data, size_t a, size_t b)
{
    const tc_variance_split *split = data;
    int order = tc_compare_numbers(split[a].level, split[b].level);
    return order ? order : tc_compare_numbers(split[a].residual, split[b].residual);
}

static double log_bias(double df)
{
    return tc_digamma(df / 2) - log(df / 2);
}

/* The d0 with trigamma(d0/2) = variance, by bisection. */
static double df_for(double variance)
{
    double low = least_df, high = most_df;
    for (int step = 0; step < 60; step++) {
        double middle = sqrt(low * high);
        *(tc_trigamma(middle / 2) > variance ? &low : &high) = middle;
    }
    return high;
}

/* The natural cubic splines with knots at the extremes and tertiles of the sorted x are spanned by
 * 1, x and c(j) - c(2) for j = 0, 1, where c(j) = (x - knot j)+^3 / (last knot - knot j). */
static void add_trend(tc_matrix *space, const double *x)
{
    size_t n = space->columns;
    double knot[KNOTS];
    for (size_t j = 0; j < KNOTS; j++)
        knot[j] = gsl_stats_quantile_from_sorted_data(x, 1, n, (double)j / (KNOTS - 1));
    for (size_t j = 0; j < KNOTS - 1 && knot[KNOTS - 2] < knot[KNOTS - 1]; j++) {
        double *term = tc_linear_space_next(space);
        for (size_t i = 0; i < n; i++) {
            double own = pow(fmax(x[i] - knot[j], 0), 3) / (knot[KNOTS - 1] - knot[j]);
            double last =
                pow(fmax(x[i] - knot[KNOTS - 2], 0), 3) / (knot[KNOTS - 1] - knot[KNOTS - 2]);
            term[i] = j == KNOTS - 2 ? x[i] : own - last;
        }
        tc_linear_space_accept(space);
    }
}

tc_status tc_variances_moderate(tc_context *context, const tc_variance_split *split, size_t genes,
                                bool trend, tc_variance_prior *prior)
{
    TC_SCRATCH(scratch, context);
    size_t *order, n = 0;
    double *level, *e, *residual; /* by gene that has residuals; the last is e less its trend */
    double sampling = 0;          /* the mean of trigamma(d/2) */
    TC_TRY(tc_sort_indices(&scratch, genes, by_level, split, &order));
    TC_NEW(&scratch, level, genes);
    TC_NEW(&scratch, e, genes);
    TC_NEW(&scratch, residual, genes);
    for (size_t i = 0; i < genes; i++)
        if (split[order[i]].residual_df > 0)
            e[n++] = variance_of(&split[order[i]]);
    double least = n < FEWEST_GENES ? 0 : least_share_of_median * gsl_stats_median(e, 1, n);
    if (least == 0)
        return TC_OK;

    for (size_t i = 0, at = 0; i < genes; i++) {
        const tc_variance_split *gene = &split[order[i]];
        if (gene->residual_df == 0)
            continue;
        e[at] = log(fmax(variance_of(gene), least)) - log_bias((double)gene->residual_df);
        residual[at] = e[at];
        level[at++] = gene->level;
        sampling += tc_trigamma((double)gene->residual_df / 2) / (double)n;
    }

    tc_matrix space;
    TC_TRY(tc_linear_space_new(&scratch, n, KNOTS, &space));
    if (trend)
        add_trend(&space, level);
    tc_basis_project_out(space, residual);
    double df = df_for(tc_dot(residual, residual, n) / (double)(n - space.rows) - sampling);

    /* A gene without residuals takes the trend of its neighbour in level. */
    for (size_t i = 0, at = 0; i < genes; i++) {
        size_t near = TC_MIN(at, n - 1);
        prior[order[i]] = (tc_variance_prior){exp(e[near] - residual[near] + log_bias(df)), df};
        at += split[order[i]].residual_df > 0;
    }
    return TC_OK;
}
