#include "inference/mcmc/diagnostics.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_fft_halfcomplex.h>
#include <gsl/gsl_fft_real.h>
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <string.h>

#include "base/sort.h"

static size_t entries(tc_matrix a)
{
    return a.rows * a.columns;
}

static bool is_constant(tc_matrix a)
{
    return gsl_stats_max(a.value, 1, entries(a)) == gsl_stats_min(a.value, 1, entries(a));
}

/* Each chain's halves as chains of their own. An odd chain loses its middle draw. */
static tc_status split(tc_pool *pool, tc_matrix values, tc_matrix *halves)
{
    size_t half = values.columns / 2;
    TC_TRY(tc_matrix_new(pool, 2 * values.rows, half, halves));
    for (size_t row = 0; row < halves->rows; row++)
        memcpy(&TC_AT(*halves, row, 0), &TC_AT(values, row / 2, row % 2 * (values.columns - half)),
               half * sizeof *values.value);
    return TC_OK;
}

/* Replaces values by the normal scores of their ranks; ties share their mean rank. The rank r of n
 * becomes the quantile at (r - 3/8) / (n + 1/4), as in the paper. */
static tc_status normalise_ranks(tc_pool *pool, tc_matrix a)
{
    size_t *order, count = entries(a);
    TC_TRY(tc_sort_indices(pool, count, tc_by_number, a.value, &order));
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && tc_by_number(a.value, order[end], order[first]) == 0)
            end++;
        double rank = (double)(first + 1 + end) / 2;
        double score = gsl_cdf_ugaussian_Pinv((rank - 0.375) / ((double)count + 0.25));
        for (size_t i = first; i < end; i++)
            a.value[order[i]] = score;
    }
    return TC_OK;
}

/* The mean variance within a chain, and the pooled estimate of the posterior's. */
static void variances(tc_matrix a, double *within, double *pooled)
{
    double grand = gsl_stats_mean(a.value, 1, entries(a)), between = 0, n = (double)a.columns;
    *within = 0;
    for (size_t row = 0; row < a.rows; row++) {
        double mean = gsl_stats_mean(&TC_AT(a, row, 0), 1, a.columns);
        *within += gsl_stats_variance_m(&TC_AT(a, row, 0), 1, a.columns, mean) / (double)a.rows;
        between += (mean - grand) * (mean - grand) / (double)(a.rows - 1);
    }
    *pooled = *within * (n - 1) / n + between;
}

static double rhat(tc_matrix a)
{
    double within, pooled;
    variances(a, &within, &pooled);
    return is_constant(a) ? NAN : sqrt(pooled / within);
}

/* By lag, averaged over the chains. */
static tc_status autocovariance(tc_pool *pool, tc_matrix a, double **covariance)
{
    size_t size = 2;
    while (size < 2 * a.columns)
        size *= 2;
    double *wave, *power;
    TC_NEW(pool, wave, size);
    TC_NEW(pool, power, size);
    for (size_t row = 0; row < a.rows; row++) {
        double mean = gsl_stats_mean(&TC_AT(a, row, 0), 1, a.columns);
        for (size_t i = 0; i < size; i++)
            wave[i] = i < a.columns ? TC_AT(a, row, i) - mean : 0;
        gsl_fft_real_radix2_transform(wave, 1, size);
        for (size_t i = 0; i < size; i++)
            power[TC_MIN(i, size - i)] += wave[i] * wave[i] / (double)entries(a);
    }
    gsl_fft_halfcomplex_radix2_inverse(power, 1, size);
    *covariance = power;
    return TC_OK;
}

/* Sums the autocorrelations in pairs for as long as those are positive, forcing them to fall:
 * Geyer's initial monotone sequence. */
static tc_status effective_size(tc_pool *pool, tc_matrix a, double *size)
{
    *size = NAN;
    if (a.columns < 3 || is_constant(a))
        return TC_OK;
    double within, pooled, *rho, time = -1, ceiling = INFINITY, draws = (double)entries(a);
    variances(a, &within, &pooled);
    TC_TRY(autocovariance(pool, a, &rho));
    for (size_t lag = 0; lag < a.columns; lag++)
        rho[lag] = lag == 0 ? 1 : 1 - (within - rho[lag]) / pooled;

    size_t lag = 0;
    for (; lag + 5 < a.columns && rho[lag] + rho[lag + 1] > 0; lag += 2) {
        ceiling = fmin(ceiling, rho[lag] + rho[lag + 1]);
        time += 2 * ceiling;
    }
    if (lag == 0) /* as R's posterior has it, for chains too short or too antithetic for a pair */
        time = 2;
    else if (rho[lag] > 0 || rho[lag] + rho[lag + 1] >= 0)
        time += rho[lag];

    *size = draws / fmax(time, 1 / log10(draws));
    return TC_OK;
}

static tc_status tail_size(tc_pool *pool, tc_matrix values, double quantile, double *size)
{
    tc_matrix below;
    TC_TRY(split(pool, values, &below));
    for (size_t i = 0; i < entries(below); i++)
        below.value[i] = below.value[i] <= quantile;
    return effective_size(pool, below, size);
}

/* Interpolates only between unequal neighbours, so that a tied quantile is exactly the tied value.
 */
static double quantile(const double *sorted, size_t count, double share)
{
    double place = share * (double)(count - 1), part = place - floor(place);
    const double *low = sorted + (size_t)place;
    return part == 0 || low[0] == low[1] ? low[0] : (1 - part) * low[0] + part * low[1];
}

tc_status tc_diagnose(tc_context *context, tc_matrix values, tc_diagnosis *diagnosis)
{
    TC_SCRATCH(scratch, context);
    size_t count = entries(values);
    *diagnosis = (tc_diagnosis){gsl_stats_mean(values.value, 1, count),
                                count > 1 ? gsl_stats_sd(values.value, 1, count) : NAN,
                                NAN,
                                NAN,
                                NAN,
                                NAN};
    if (values.columns < 4)
        return TC_OK;

    tc_matrix bulk, folded;
    double *sorted, low, high;
    TC_NEW(&scratch, sorted, count);
    memcpy(sorted, values.value, count * sizeof *sorted);
    gsl_sort(sorted, 1, count);

    TC_TRY(split(&scratch, values, &bulk));
    TC_TRY(split(&scratch, values, &folded));
    double median = quantile(sorted, count, 0.5);
    for (size_t i = 0; i < entries(folded); i++)
        folded.value[i] = fabs(folded.value[i] - median);
    TC_TRY(normalise_ranks(&scratch, bulk));
    TC_TRY(normalise_ranks(&scratch, folded));

    /* Chains that are frozen at two values lie equally far from the median, so the folded draws are
     * constant and have no R-hat. fmax then takes the bulk's, which is infinite. */
    diagnosis->rhat = fmax(rhat(bulk), rhat(folded));

    TC_TRY(effective_size(&scratch, bulk, &diagnosis->ess_bulk));
    TC_TRY(tail_size(&scratch, values, quantile(sorted, count, 0.05), &low));
    TC_TRY(tail_size(&scratch, values, quantile(sorted, count, 0.95), &high));
    diagnosis->ess_tail = isnan(low) || isnan(high) ? NAN : fmin(low, high);
    return TC_OK;
}

/* The root of 1 + B / W. B is the variance of the superchains' means. W is the mean, over the
 * superchains, of the variance of their chains' means plus the mean variance within those chains.
 */
double tc_nested_rhat(tc_matrix values, size_t superchains)
{
    size_t each = superchains > 1 ? values.rows / superchains : 0;
    if (each < 2 || values.columns < 2)
        return NAN;

    double grand = gsl_stats_mean(values.value, 1, each * superchains * values.columns);
    double between = 0, within = 0;
    for (size_t k = 0; k < superchains; k++) {
        double mean = 0;
        for (size_t row = k; row < each * superchains; row += superchains)
            mean += gsl_stats_mean(&TC_AT(values, row, 0), 1, values.columns) / (double)each;
        between += (mean - grand) * (mean - grand) / (double)(superchains - 1);

        for (size_t row = k; row < each * superchains; row += superchains) {
            const double *chain = &TC_AT(values, row, 0);
            double distance = gsl_stats_mean(chain, 1, values.columns) - mean;
            within += distance * distance / (double)(each - 1) +
                      gsl_stats_variance(chain, 1, values.columns) / (double)each;
        }
    }
    return is_constant(values) ? NAN : sqrt(1 + between * (double)superchains / within);
}

tc_status tc_diagnose_trace(tc_context *context, const tc_draws *chain, size_t chains,
                            size_t superchains, tc_trace_column column, tc_diagnosis *diagnosis)
{
    TC_SCRATCH(scratch, context);
    tc_matrix values;
    TC_TRY(tc_matrix_new(&scratch, chains, chain->count, &values));
    for (size_t i = 0; i < chains; i++)
        for (size_t draw = 0; draw < values.columns; draw++)
            TC_AT(values, i, draw) = chain[i].trace[draw * TC_TRACE_COLUMNS + column];
    TC_TRY(tc_diagnose(context, values, diagnosis));
    diagnosis->nested_rhat = tc_nested_rhat(values, superchains);
    return TC_OK;
}
