#include "reading/preparation/counts.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "base/sort.h"
#include "reading/data/profiles.h"
#include "reading/data/sample_order.h"
#include "reading/preparation/depth.h"
#include "reading/preparation/size_factors.h"

/* The variance of a count of mean x is a x^2 + b x. Tables without replicates to fit those to get
 * these. */
static const double usual_a = 0.05, usual_b = 1;

/* These shape the fitted law, and so can change a result. */
static const double least_mean = 5;       /* lower counts are too coarse to measure a variance by */
static const double least_mean_ratio = 3; /* of strong to weak genes, for the slope b to show */
static const double least_a = 0.001;      /* keeps the transform a log for large counts */
static const double least_b = 1;          /* Poisson noise */
static const double most_b = 100;
enum {
    FEWEST_GENES_TO_FIT = 30
};

static bool has_own_factors(const tc_input_settings *s, const tc_data *data)
{
    return !s->size_factors_chosen && (data->as_read.size_factor || data->as_read.normalisation);
}

/* Divides by what the user's normalisation factors add to the size factors. A gene's are first
 * brought to a geometric mean of 1. */
static tc_status divide_by_matrix(tc_pool *pool, tc_data *data)
{
    size_t columns = data->design.columns;
    double *logs;
    TC_NEW(pool, logs, columns);
    for (size_t row = 0; row < data->genes; row++) {
        const double *factor = data->as_read.normalisation + row * columns;
        for (size_t k = 0; k < columns; k++)
            logs[k] = log(factor[k]);
        tc_replicates_sort(&data->design, logs, logs);
        double level = exp(tc_mean_observed(logs, columns));
        for (size_t k = 0; k < columns; k++)
            data->value[row * columns + k] *= data->size_factor[k] * level / factor[k];
    }
    return TC_OK;
}

/* Factors far from 1 are library sizes or the like. They are rescaled, so that normalised counts
 * remain counts for the filter and the variance. */
static tc_status take_own_factors(tc_pool *pool, tc_data *data)
{
    static const double furthest_level = 10;
    const tc_as_read *given = &data->as_read;
    size_t columns = data->design.columns;
    double *logs;
    TC_NEW(pool, logs, TC_MAX(columns, data->genes));
    for (size_t k = 0; k < columns; k++) {
        for (size_t row = 0; given->normalisation && row < data->genes; row++)
            logs[row] = given->normalisation[row * columns + k];
        data->size_factor[k] =
            given->normalisation ? gsl_stats_median(logs, 1, data->genes) : given->size_factor[k];
    }

    for (size_t k = 0; k < columns; k++)
        logs[k] = log(data->size_factor[k]);
    tc_replicates_sort(&data->design, logs, logs);
    double level = tc_mean_observed(logs, columns);
    for (size_t k = 0; fabs(level) > log(furthest_level) && k < columns; k++)
        data->size_factor[k] /= exp(level);
    return TC_OK;
}

static tc_status take_factors_of_run(tc_pool *pool, const tc_data *run, tc_data *data)
{
    tc_data ours = *data, theirs = *run;
    size_t *order;
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++)
        ours.design.grouping[kind] = theirs.design.grouping[kind] = (tc_grouping){0};
    TC_TRY(tc_samples_match(pool, &ours, &theirs, NULL, &order));
    for (size_t k = 0; k < run->design.columns; k++)
        data->size_factor[order[k]] = run->size_factor[k];
    return TC_OK;
}

static tc_status find_size_factors(tc_reading *r, const tc_data *run, tc_data *data)
{
    size_t columns = data->design.columns;
    const char *origin = run ? "the run" : "the user";
    double least, most;
    TC_NEW(&data->pool, data->size_factor, columns);
    if (run) {
        TC_TRY(take_factors_of_run(r->pool, run, data));
    } else if (has_own_factors(&r->settings, data)) {
        TC_TRY(take_own_factors(r->pool, data));
    } else if (r->settings.size_factors != TC_SIZE_FACTORS_NONE) {
        TC_TRY(tc_size_factors_estimate(r, data, &origin));
    } else {
        for (size_t k = 0; k < columns; k++)
            data->size_factor[k] = 1;
        return tc_remark(r->pool, &r->preparation, "no size factors");
    }
    gsl_stats_minmax(&least, &most, data->size_factor, 1, columns);
    return tc_remark(r->pool, &r->preparation, "size factors %.3g to %.3g, from %s", least, most,
                     origin);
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
            data->value[row * columns + k] /= data->transform.thinned ? 1 : data->size_factor[k];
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
static tc_status fit_noise(tc_pool *pool, const tc_data *data, tc_transform *law, bool *fitted)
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
        tc_replicates_sort(&data->design, tc_data_row(data, row), room);
        count += measure_noise(&data->design, room, &genes.cv2[count], &genes.inverse_mean[count]);
    }

    *fitted = count >= FEWEST_GENES_TO_FIT;
    if (!*fitted)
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
    return TC_OK;
}

tc_status tc_counts_prepare(tc_reading *r, const tc_data *run, tc_data *data)
{
    size_t columns = data->design.columns, needed = samples_needed(&data->design);
    tc_transform *t = &data->transform;
    *t = run ? run->transform
             : (tc_transform){TC_TRANSFORM_COUNTS, .a = usual_a, .b = usual_b,
                              .thinned = r->settings.equal_depth};
    TC_TRY(find_size_factors(r, run, data));
    if (t->thinned) {
        tc_depth_equalise(data);
        TC_TRY(tc_remark(r->pool, &r->preparation, "thinned to the least depth"));
    }
    if (data->as_read.normalisation && has_own_factors(&r->settings, data)) {
        t->by_gene = true;
        TC_TRY(divide_by_matrix(r->pool, data));
        TC_TRY(tc_remark(r->pool, &r->preparation, "normalisation factors for each gene"));
    }
    size_t dropped = normalise_and_filter(data, r->settings.min_count, needed);

    bool fitted = true;
    if (!run)
        TC_TRY(fit_noise(r->pool, data, t, &fitted));

    /* The integral of 1 / sqrt(variance), scaled and shifted to approach log2(x). */
    double ratio = t->a / t->b;
    for (size_t i = 0; i < data->genes * columns; i++) {
        data->value[i] = 2 * asinh(sqrt(ratio * data->value[i])) / M_LN2 - log2(4 * ratio);
        if (isinf(data->value[i]))
            return TC_REFUSE(r->pool->context,
                             "%s: the samples are too far apart in size to be counts",
                             data->source);
    }

    TC_TRY(tc_remark(r->pool, &r->preparation, "stabilised log2 (%s dispersion %.3g + %.3g/mean)",
                     fitted ? "fitted" : "assumed", t->a, t->b));
    return tc_remark(r->pool, &r->preparation,
                     "dropped %zu gene%s without %g counts in %zu sample%s", dropped,
                     tc_plural(dropped), r->settings.min_count, needed, tc_plural(needed));
}
