#include "reading/preparation/noisy_samples.h"

#include <gsl/gsl_statistics_double.h>
#include <string.h>

#include "base/statistics.h"

/* These only decide on warnings. Sound samples differ up to about threefold in noise. With fewer
 * than three replicates the usual residual also holds some of what is special to its time, which
 * lowers the ratios. The exception is a lone untreated start, which can be unlike all that follows.
 */
static const double limit_of_three = 3.5, limit_of_fewer = 3, limit_at_start = 6;

/* A noisy sample is also further from its nearest than is usual. Samples that were normalised
 * together predict each other exactly, which makes the rest seem noisy by their residuals alone. */
static const double least_isolation = 1.25;

/* Among log ratios, shuffled values are hardly larger than noise. They show in having no
 * correlation with their prediction, where most samples have a clear one. */
static const double garbled_correlation = 0.15, clear_correlation = 0.5, garbled_limit = 1.3;

/* Lets tables be inverted whose columns depend on each other, as after a correction for batches. */
static const double ridge = 1e-6;

static double limit_for(const tc_sample_table *t, size_t column)
{
    size_t cell = t->design->cell_of[column];
    if (tc_sample_has_replicate(t, column))
        return tc_design_replicates(t->design, cell) >= 3 ? limit_of_three : limit_of_fewer;
    if (tc_neighbouring_cell(t->design, cell, 0) != TC_NONE)
        return limit_of_fewer;
    return tc_neighbouring_cell(t->design, cell, 1) != TC_NONE ? limit_at_start : INFINITY;
}

/* The values of `count` columns, centred by gene and by sample. */
static tc_status centre(tc_pool *pool, tc_matrix value, const size_t *column, size_t count,
                        tc_matrix *x)
{
    TC_TRY(tc_matrix_new(pool, value.rows, count, x));
    for (size_t j = 0; j < count; j++) {
        double mean = gsl_stats_mean(&TC_AT(value, 0, column[j]), value.columns, value.rows);
        for (size_t gene = 0; gene < value.rows; gene++)
            TC_AT(*x, gene, j) = TC_AT(value, gene, column[j]) - mean;
    }
    for (size_t gene = 0; gene < value.rows; gene++)
        tc_centre(&TC_AT(*x, gene, 0), count);
    return TC_OK;
}

/* With P the pseudo-inverse of x'x, the residuals of column j on the others are column j of x P,
 * over P_jj. Centring leaves x'x without the direction of the ones, which is added and taken off
 * again. Overwrites `product`, which is x'x. */
static tc_status regress(tc_pool *pool, tc_matrix x, tc_matrix product, tc_matrix *residual)
{
    tc_matrix precision;
    size_t n = x.columns;
    double size = gsl_stats_mean(product.value, n + 1, n);
    *residual = x;
    if (!isnormal(size))
        return TC_OK;
    for (size_t i = 0; i < n * n; i++)
        product.value[i] = product.value[i] / size + 1 / (double)n + (i % (n + 1) == 0 ? ridge : 0);
    TC_TRY(tc_matrix_invert(pool, product, &precision));

    TC_TRY(tc_matrix_multiply(pool, x, precision, residual));
    for (size_t i = 0; i < x.rows * n; i++)
        residual->value[i] /= TC_AT(precision, i % n, i % n) - 1 / (double)n;
    return TC_OK;
}

static double distance_to_nearest(tc_matrix product, size_t j)
{
    double least = INFINITY;
    for (size_t i = 0; i < product.rows; i++)
        if (i != j)
            least = fmin(least, TC_AT(product, i, i) - 2 * TC_AT(product, i, j));
    return sqrt(fmax(least + TC_AT(product, j, j), 0));
}

/* By sample in use. */
typedef struct {
    double *noise, *isolation, *correlation;
} measures;

/* `room` holds a value for each gene. */
static tc_status measure(tc_pool *pool, tc_matrix value, const size_t *column, size_t count,
                         double *room, measures *m)
{
    tc_matrix x, product, residual;
    TC_NEW(pool, m->noise, count);
    TC_NEW(pool, m->isolation, count);
    TC_NEW(pool, m->correlation, count);
    TC_TRY(centre(pool, value, column, count, &x));
    TC_TRY(tc_matrix_cross_product(pool, x, &product));
    for (size_t j = 0; j < count; j++)
        m->isolation[j] = distance_to_nearest(product, j);

    TC_TRY(regress(pool, x, product, &residual));
    for (size_t j = 0; j < count; j++) {
        m->noise[j] = gsl_stats_mad0(residual.value + j, count, x.rows, room);
        for (size_t gene = 0; gene < x.rows; gene++)
            room[gene] = TC_AT(value, gene, column[j]) - TC_AT(residual, gene, j);
        m->correlation[j] =
            gsl_stats_correlation(value.value + column[j], value.columns, room, 1, x.rows);
    }
    return TC_OK;
}

static double median_of(const double *x, size_t count, double *room)
{
    memcpy(room, x, count * sizeof *x);
    return gsl_stats_median(room, 1, count);
}

tc_status tc_noisy_sample_find(tc_context *context, const tc_sample_table *t, tc_suspect *found)
{
    TC_SCRATCH(scratch, context);
    size_t count = 0, *column;
    TC_NEW(&scratch, column, t->value.columns);
    for (size_t k = 0; k < t->value.columns; k++)
        if (t->in_use[k] && t->original[k] == k)
            column[count++] = k;
    if (count < 4) /* of three, the median may be the worst one's partner */
        return TC_OK;

    measures m;
    double *room;
    TC_NEW(&scratch, room, t->value.rows);
    TC_TRY(measure(&scratch, t->value, column, count, room, &m));
    double usual_noise = median_of(m.noise, count, room);
    double usual_isolation = median_of(m.isolation, count, room);
    bool correlated = median_of(m.correlation, count, room) > clear_correlation;

    for (size_t j = 0; usual_noise > 0 && j < count; j++) {
        bool garbled = correlated && m.correlation[j] < garbled_correlation;
        double ratio = m.noise[j] / usual_noise;
        if (ratio > fmax(garbled ? garbled_limit : limit_for(t, column[j]), found->ratio) &&
            m.isolation[j] > least_isolation * usual_isolation)
            *found = (tc_suspect){column[j], garbled ? TC_SAMPLE_GARBLED : TC_SAMPLE_NOISY, ratio,
                                  TC_NONE, TC_NONE};
    }
    return TC_OK;
}
