/* A gene's log ratio in a sample is its log count less its mean log count. DESeq2's log size factor
 * is the sample's median log ratio. If many genes rise together that median rises too, and the
 * unchanged genes then seem to fall. So the stable factors take the median again over the genes
 * that vary least about the last factors, a few times over, as least trimmed squares does. */
#include "reading/preparation/size_factors.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

#include "reading/data/profiles.h"

/* These can change a result. */
enum {
    ROUNDS = 5,
    STARTS = 3,
    FEWEST_GENES_TO_TRIM = 40 /* so that a quarter still has a median worth the name */
};
/* Genes are unchanged if they vary by at most this multiple of their noise. */
static const double unchanged_excess = 1.2, plainly_unchanged_excess = 1.05;
/* Where many genes are unchanged, a step of the factors towards them lowers their variance by its
 * own variance. Within a cloud of changing genes it gains far less, and only drifts. */
static const double least_gain = 1.0 / 3;

/* These only decide on warnings. */
enum {
    FEWEST_GENES_TO_TRUST = 100,
    SMALLEST_SHARE_TO_TRUST = 10 /* one in */
};
static const double disagreeing_variance = 0.01; /* between two estimates of the log factors: 10% */

typedef struct {
    const tc_design *design;
    tc_matrix ratio; /* a row for each usable gene; NaN for a zero */
    double *score, *room;
    bool *chosen;
} log_ratios;

/* Log size factors, and what is known of the genes that they rest on. */
typedef struct {
    double *factor;
    const char *origin; /* those genes, in words */
    double variance;    /* of those genes about the factors, on average */
    double excess;      /* that variance over the variance of their noise */
} estimate;

/* Of the genes without a zero or, if `lenient`, of those with any count. A zero then counts as 1 in
 * the gene's mean, as in DESeq2's poscounts. */
static void take_log_ratios(const tc_data *data, bool lenient, log_ratios *l)
{
    size_t columns = data->design.columns;
    l->ratio.rows = 0;
    for (size_t row = 0; row < data->genes; row++) {
        const double *count = tc_data_row(data, row);
        size_t positive = 0;
        for (size_t k = 0; k < columns; k++) {
            positive += count[k] > 0;
            l->room[k] = count[k] > 0 ? log(count[k]) : count[k] == 0 ? 0 : NAN;
        }
        if (positive < (lenient ? 1 : columns))
            continue;

        tc_replicates_sort(l->design, l->room, l->room);
        double mean = tc_mean_observed(l->room, columns);
        for (size_t k = 0; k < columns; k++)
            TC_AT(l->ratio, l->ratio.rows, k) = count[k] > 0 ? log(count[k]) - mean : NAN;
        l->chosen[l->ratio.rows++] = true;
    }
}

/* Each sample's median over the chosen genes, or NaN if it has none of them. */
static void take_medians(const log_ratios *l, double *factor)
{
    for (size_t k = 0; k < l->ratio.columns; k++) {
        for (size_t gene = 0; gene < l->ratio.rows; gene++)
            l->room[gene] = l->chosen[gene] ? TC_AT(l->ratio, gene, k) : NAN;
        factor[k] = tc_median_observed(l->room, l->ratio.rows);
    }
}

/* Chooses that share of the genes which has the lowest scores. Returns their mean score. */
static double choose_lowest(const log_ratios *l, double share)
{
    size_t genes = l->ratio.rows, count = 0;
    memcpy(l->room, l->score, genes * sizeof *l->room);
    double limit = gsl_stats_select(l->room, 1, genes, (size_t)(share * (double)genes)), sum = 0;
    for (size_t gene = 0; gene < genes; gene++) {
        l->chosen[gene] = l->score[gene] <= limit;
        sum += l->chosen[gene] ? l->score[gene] : 0;
        count += l->chosen[gene];
    }
    return sum / (double)count;
}

/* The variance of a - b. */
static double variance_between(const double *a, const double *b, size_t count)
{
    double shift = 0;
    for (size_t k = 0; k < count; k++)
        shift += a[k] - b[k];
    return (tc_distance2(a, b, count) - shift * shift / (double)count) / (double)(count - 1);
}

static double choose_steadiest(const log_ratios *l, const double *factor, double share)
{
    for (size_t gene = 0; gene < l->ratio.rows; gene++)
        l->score[gene] = variance_between(&TC_AT(l->ratio, gene, 0), factor, l->ratio.columns);
    return choose_lowest(l, share);
}

/* Half the mean squared difference of the chosen genes between replicates or, without those,
 * between neighbouring times. */
static double noise_variance(const log_ratios *l, const double *factor)
{
    const tc_design *design = l->design;
    bool replicated = design->columns > design->cells;
    double sum = 0, degrees = 0;
    for (size_t gene = 0; gene < l->ratio.rows; gene++) {
        if (!l->chosen[gene])
            continue;
        for (size_t k = 0; k < design->columns; k++)
            l->room[k] = TC_AT(l->ratio, gene, k) - factor[k];
        for (size_t cell = 0; cell + !replicated < design->cells; cell++) {
            size_t count = replicated ? tc_design_replicates(design, cell) : 2;
            sum += gsl_stats_tss(l->room + design->first_column[cell], 1, count);
            degrees += (double)(count - 1);
        }
    }
    return sum / degrees;
}

/* Trims to a half or a quarter of the genes. Starts from those that are chosen. */
static tc_status trim(tc_pool *pool, const log_ratios *l, double share, estimate *e)
{
    e->origin =
        share == 0.5 ? "the steadier half of the genes" : "the steadiest quarter of the genes";
    TC_NEW(pool, e->factor, l->ratio.columns);
    take_medians(l, e->factor);
    for (size_t round = 0; round < ROUNDS; round++) {
        choose_steadiest(l, e->factor, share);
        take_medians(l, e->factor);
    }
    e->variance = choose_steadiest(l, e->factor, share);
    e->excess = e->variance / noise_variance(l, e->factor);
    return TC_OK;
}

/* If over half of the genes move one way, trimming follows them. The unchanged ones then lie on the
 * other side of the median. So this starts from the quarter that is furthest in each direction, and
 * from where the half has led. */
static tc_status trim_to_quarters(tc_pool *pool, const log_ratios *l, const double *median,
                                  const double *half, estimate quarter[STARTS])
{
    size_t columns = l->ratio.columns;
    for (size_t start = 0; start < 2; start++) {
        for (size_t gene = 0; gene < l->ratio.rows; gene++) {
            const double *ratio = &TC_AT(l->ratio, gene, 0);
            double along = tc_dot(ratio, half, columns) - tc_dot(ratio, median, columns);
            l->score[gene] = start == 0 ? along : -along;
        }
        choose_lowest(l, 0.25);
        TC_TRY(trim(pool, l, 0.25, &quarter[start]));
    }
    choose_steadiest(l, half, 0.25);
    return trim(pool, l, 0.25, &quarter[2]);
}

/* Genes that share any one course are steady about factors that follow it. So a steady quarter is
 * the unchanged genes only if the quarter that is least like it is not as steady too. */
static tc_status has_rival(tc_pool *pool, const log_ratios *l, const estimate *steady, bool *found)
{
    estimate rival;
    choose_steadiest(l, steady->factor, 0.75);
    for (size_t gene = 0; gene < l->ratio.rows; gene++)
        l->chosen[gene] = !l->chosen[gene];
    TC_TRY(trim(pool, l, 0.25, &rival));
    *found =
        rival.excess <= unchanged_excess &&
        variance_between(rival.factor, steady->factor, l->ratio.columns) > disagreeing_variance;
    return TC_OK;
}

/* `found` comes as the medians of all genes. It stays so if no part of the genes does better. */
static tc_status stabilise(tc_reading *r, const tc_data *data, const log_ratios *l, estimate *found)
{
    size_t columns = l->ratio.columns;
    estimate all = *found, quarter[STARTS], *best = quarter;
    TC_TRY(trim(r->pool, l, 0.5, found));
    estimate half = *found;
    if (half.excess <= plainly_unchanged_excess)
        return TC_OK;

    TC_TRY(trim_to_quarters(r->pool, l, all.factor, half.factor, quarter));
    for (size_t i = 1; i < STARTS; i++)
        best = quarter[i].excess < best->excess ? &quarter[i] : best;
    bool ambiguous = false;
    if (best->excess <= unchanged_excess && half.excess > unchanged_excess)
        TC_TRY(has_rival(r->pool, l, best, &ambiguous));
    if (best->excess <= unchanged_excess && !ambiguous) {
        *found = *best;
        return TC_OK;
    }

    /* Even the steadiest genes change, as they often do a little. */
    bool gains = choose_steadiest(l, all.factor, 0.5) - half.variance >=
                 least_gain * variance_between(half.factor, all.factor, columns);
    *found = gains && !ambiguous ? half : all;
    for (size_t i = 0; i < STARTS; i++)
        if (variance_between(quarter[i].factor, found->factor, columns) > disagreeing_variance)
            return TC_WARN(r,
                           "%s: most genes change, so the size factors are uncertain; if you have "
                           "better ones, as from spike-ins, give them in the sample sheet's column "
                           "size_factor",
                           data->source);
    return TC_OK;
}

tc_status tc_size_factors_estimate(tc_reading *r, tc_data *data, const char **origin)
{
    TC_SCRATCH(scratch, r->pool->context);
    size_t columns = data->design.columns;
    double *factor = data->size_factor;
    log_ratios l = {.design = &data->design};
    TC_TRY(tc_matrix_new(&scratch, data->genes, columns, &l.ratio));
    TC_NEW(&scratch, l.score, data->genes);
    TC_NEW(&scratch, l.chosen, data->genes);
    TC_NEW(&scratch, l.room, TC_MAX(columns, data->genes));

    take_log_ratios(data, false, &l);
    size_t usable = l.ratio.rows;
    if (usable == 0)
        take_log_ratios(data, true, &l);
    take_medians(&l, factor);
    for (size_t k = 0; k < columns; k++)
        if (isnan(factor[k]))
            return TC_REFUSE(scratch.context,
                             "%s: the sample \"%.80s\" has no counts; leave it out with --drop",
                             data->source, data->sample_name[k]);

    estimate found = {factor, .origin = "all genes"};
    if (r->settings.size_factors == TC_SIZE_FACTORS_STABLE && usable >= FEWEST_GENES_TO_TRIM &&
        columns > 1)
        TC_TRY(stabilise(r, data, &l, &found));
    *origin = found.origin;

    tc_replicates_sort(&data->design, found.factor, l.room);
    double centre = usable == 0 ? tc_mean_observed(l.room, columns) : 0;
    for (size_t k = 0; k < columns; k++)
        factor[k] = exp(found.factor[k] - centre);

    if (usable == 0)
        return TC_WARN(
            r,
            "%s: every gene has a zero or a gap, so the size factors come from the positive counts",
            data->source);
    if (usable >= FEWEST_GENES_TO_TRUST || SMALLEST_SHARE_TO_TRUST * usable >= data->genes)
        return TC_OK;
    return TC_WARN(
        r, "%s: the size factors rest on the %zu gene%s without a zero; a sample may have failed",
        data->source, usable, tc_plural(usable));
}
