#include "reading/preparation/counts.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

#include "base/sort.h"
#include "reading/data/profiles.h"

/* The variance of a count of mean x is a x^2 + b x. */
typedef struct {
    double a, b;
    bool fitted;
} variance_law;

/* For tables that have no replicates to fit it to. */
static const variance_law usual_law = {0.05, 1, false};

/* These shape the fitted law, and so can change a result. */
static const double least_mean = 5;       /* lower counts are too coarse to measure a variance by */
static const double least_mean_ratio = 3; /* of strong to weak genes, for the slope b to show */
static const double least_a = 0.001;      /* keeps the transform a log for large counts */
static const double least_b = 1;          /* Poisson noise */
static const double most_b = 100;
enum {
    FEWEST_GENES_TO_FIT = 30
};

/* Size factors draw a warning if they rest on fewer genes than this, and than this share of all. */
enum {
    FEWEST_GENES_FOR_SIZE = 100,
    SMALLEST_SHARE_FOR_SIZE = 10 /* one in */
};

/* Each gene's mean log count. It is NaN for a gene with a zero, unless `lenient` counts that as 1.
 */
static tc_status mean_logs(tc_pool *pool, const tc_data *data, bool lenient, double *mean,
                           size_t *usable)
{
    size_t columns = data->design.columns;
    double *logs;
    TC_NEW(pool, logs, columns);
    *usable = 0;
    for (size_t row = 0; row < data->genes; row++) {
        size_t positive = 0;
        for (size_t k = 0; k < columns; k++) {
            double count = data->value[row * columns + k];
            positive += count > 0;
            logs[k] = count > 0 ? log(count) : count == 0 ? 0 : NAN;
        }
        bool use = lenient ? positive > 0 : positive == columns;
        if (use)
            tc_replicates_sort(&data->design, logs);
        mean[row] = use ? tc_mean_observed(logs, columns) : NAN;
        *usable += use;
    }
    return TC_OK;
}

/* The median of ratios to the genes' geometric means, as DESeq2 has it. */
static tc_status find_size_factors(tc_reading *r, tc_data *data)
{
    size_t columns = data->design.columns, usable;
    double *mean, *ratio, *logs;
    TC_NEW(r->pool, mean, data->genes);
    TC_NEW(r->pool, ratio, data->genes);
    TC_NEW(r->pool, logs, columns);
    TC_NEW(&data->pool, data->size_factor, columns);

    TC_TRY(mean_logs(r->pool, data, false, mean, &usable));
    bool lenient = usable == 0;
    if (lenient)
        TC_TRY(mean_logs(r->pool, data, true, mean, &usable));

    for (size_t k = 0; k < columns; k++) {
        size_t count = 0;
        for (size_t row = 0; row < data->genes; row++)
            if (!isnan(mean[row]) && data->value[row * columns + k] > 0)
                ratio[count++] = log(data->value[row * columns + k]) - mean[row];
        if (count == 0)
            return TC_REFUSE(r->pool->context,
                             "%s: the sample \"%.80s\" has no counts; leave it out with "
                             "--columns or --samples",
                             data->source, data->sample_name[k]);
        data->size_factor[k] = logs[k] = gsl_stats_median(ratio, 1, count);
    }

    tc_replicates_sort(&data->design, logs);
    double centre = lenient ? tc_mean_observed(logs, columns) : 0;
    for (size_t k = 0; k < columns; k++)
        data->size_factor[k] = exp(data->size_factor[k] - centre);

    if (lenient)
        return TC_WARN(
            r,
            "%s: every gene has a zero or a gap, so the size factors come from the positive counts",
            data->source);
    if (usable >= FEWEST_GENES_FOR_SIZE || SMALLEST_SHARE_FOR_SIZE * usable >= data->genes)
        return TC_OK;
    return TC_WARN(
        r, "%s: the size factors rest on the %zu gene%s without a zero; a sample may have failed",
        data->source, usable, tc_plural(usable));
}

/* A gene that is on at one time only must pass, so the smallest group of replicates sets the bar.
 */
static size_t samples_needed(const tc_design *design)
{
    size_t least = design->columns;
    for (size_t cell = 0; cell < design->cells; cell++)
        least = TC_MIN(least, tc_design_replicates(design, cell));
    return least;
}

static size_t normalise_and_filter(tc_data *data, double least, size_t needed)
{
    size_t columns = data->design.columns, dropped = 0;
    for (size_t row = 0; row < data->genes; row++) {
        size_t expressed = 0;
        for (size_t k = 0; k < columns; k++) {
            data->value[row * columns + k] /= data->size_factor[k];
            expressed += data->value[row * columns + k] >= least;
        }
        if (expressed < needed) {
            data->dropped[row] = TC_GENE_LOW_COUNTS;
            dropped++;
        }
    }
    return dropped;
}

/* A gene's squared coefficient of variation among replicates, and its mean 1 / count. The first is
 * scaled to be right in the median, which is what is taken over genes. False if counts are too low.
 */
static bool measure_noise(const tc_design *design, const double *count, double *cv2,
                          double *inverse_mean)
{
    double df = 0;
    *cv2 = *inverse_mean = 0;
    for (size_t cell = 0; cell < design->cells; cell++) {
        const double *x = count + design->first_column[cell];
        size_t replicates = tc_design_replicates(design, cell), seen = 0;
        double mean = tc_mean_observed(x, replicates);
        for (; mean >= least_mean && seen < replicates && !isnan(x[seen]); seen++)
            *cv2 += (x[seen] / mean - 1) * (x[seen] / mean - 1);
        df += seen ? (double)(seen - 1) : 0;
        *inverse_mean += seen ? (double)(seen - 1) / mean : 0;
    }
    if (df == 0)
        return false;

    /* The median of chi-squared, in the approximation of Wilson and Hilferty. */
    *cv2 /= df * pow(1 - 2 / (9 * df), 3);
    *inverse_mean /= df;
    return true;
}

typedef struct {
    double *cv2, *inverse_mean;
} gene_noise;

static int by_inverse_mean(const void *data, size_t a, size_t b)
{
    const gene_noise *genes = data;
    int order = tc_by_number(genes->inverse_mean, a, b);
    return order ? order : tc_by_number(genes->cv2, a, b);
}

static double median_at(const double *values, const size_t *place, size_t count, double *room)
{
    for (size_t i = 0; i < count; i++)
        room[i] = values[place[i]];
    return gsl_stats_median(room, 1, count);
}

/* Fits cv2 = a + b inverse_mean through the medians of the outer thirds, as in Tukey's line. */
static tc_status fit_noise(tc_pool *pool, const tc_data *data, variance_law *law)
{
    size_t columns = data->design.columns, count = 0, *order;
    gene_noise genes;
    double *room;
    TC_NEW(pool, genes.cv2, data->genes);
    TC_NEW(pool, genes.inverse_mean, data->genes);
    TC_NEW(pool, room, TC_MAX(columns, data->genes));
    for (size_t row = 0; row < data->genes; row++) {
        if (data->dropped[row] != TC_NOT_DROPPED)
            continue;
        memcpy(room, data->value + row * columns, columns * sizeof *room);
        tc_replicates_sort(&data->design, room);
        count += measure_noise(&data->design, room, &genes.cv2[count], &genes.inverse_mean[count]);
    }

    *law = usual_law;
    if (count < FEWEST_GENES_TO_FIT)
        return TC_OK;
    TC_TRY(tc_sort_indices(pool, count, by_inverse_mean, &genes, &order));

    size_t third = count / 3;
    const size_t *weak = order + count - third;
    double x0 = median_at(genes.inverse_mean, order, third, room),
           y0 = median_at(genes.cv2, order, third, room);
    double x1 = median_at(genes.inverse_mean, weak, third, room),
           y1 = median_at(genes.cv2, weak, third, room);
    law->b =
        x1 > least_mean_ratio * x0 ? fmin(fmax((y1 - y0) / (x1 - x0), least_b), most_b) : least_b;
    law->a = fmax(y0 - law->b * x0, least_a);
    law->fitted = true;
    return TC_OK;
}

tc_status tc_counts_prepare(tc_reading *r, tc_data *data)
{
    size_t columns = data->design.columns, needed = samples_needed(&data->design);
    double least = INFINITY, most = 0;
    variance_law law;
    TC_TRY(find_size_factors(r, data));
    size_t dropped = normalise_and_filter(data, r->settings.min_count, needed);
    TC_TRY(fit_noise(r->pool, data, &law));

    double a = law.a / law.b;
    /* The integral of 1 / sqrt(variance), scaled and shifted to approach log2(x). */
    for (size_t i = 0; i < data->genes * columns; i++)
        data->value[i] = 2 * asinh(sqrt(a * data->value[i])) / M_LN2 - log2(4 * a);
    for (size_t i = 0; i < data->genes * columns; i++)
        if (isinf(data->value[i]))
            return TC_REFUSE(r->pool->context,
                             "%s: the samples are too far apart in size to be counts",
                             data->source);

    for (size_t k = 0; k < columns; k++) {
        least = fmin(least, data->size_factor[k]);
        most = fmax(most, data->size_factor[k]);
    }
    TC_TRY(tc_remark(r->pool, &r->preparation, "size factors %.3g to %.3g", least, most));
    TC_TRY(tc_remark(r->pool, &r->preparation, "stabilised log2 (%s dispersion %.3g + %.3g/mean)",
                     law.fitted ? "fitted" : "assumed", law.a, law.b));
    return tc_remark(r->pool, &r->preparation,
                     "dropped %zu gene%s without %g counts in %zu sample%s", dropped,
                     tc_plural(dropped), r->settings.min_count, needed, tc_plural(needed));
}
