/* The model, on its axes. Gene i of cluster k is
 *
 *     y_i = theta_k + deviation_i,   theta_k ~ N(0, sigma_k^2 B),   deviation_i ~ N(0, sigma_k^2 W)
 *
 * with sigma_k^2 ~ InvGamma(a, b), where a is noise_shape and b is noise_scale. P projects on the
 * polynomial trend, K is the prior covariance of the spline, and I is the identity. Then
 *
 *     B = cluster_sample I + cluster_trend P + cluster_spline K
 *
 * and W is the genes' learned covariance, shrunk towards I + gene_trend P + gene_spline K. */
#include "inference/model/adaptive_fit.h"

#include "base/special.h"
#include "inference/model/fit.h"

/* A covariance v_0 G_0 + v_1 G_1 + v_2 G_2, where G_0 is the identity, G_1 is P and G_2 is K. */
enum {
    WHITE,
    TREND,
    SPLINE,
    PARTS
};

typedef struct {
    double variance[PARTS];
    bool free[PARTS];
    /* Dimensions outside the axes, where only the white part acts, and their mean square. */
    double rest, rest_square;
} variance_components;

/* The steps below converge geometrically, and the next round of EM goes on from where they end. A
 * fixed number of them keeps the result a smooth function of the data. */
enum {
    COMPONENT_STEPS = 8,
    NOISE_STEPS = 12,
    BISECTIONS = 48
};

/* Far from the optimum a step can overshoot, so it changes a variance by at most this factor. */
static const double largest_step = 10;

/* Of a covariance's trace: above the rounding error of its eigenvalues, and too small to matter. */
static const double ridge_share = 1e-12;

static double trace_with(const tc_model *model, size_t part, tc_matrix a)
{
    if (part != WHITE)
        return tc_dot((part == TREND ? model->trend : model->spline).value, a.value,
                      a.rows * a.columns);
    double sum = 0;
    for (size_t j = 0; j < a.rows; j++)
        sum += TC_AT(a, j, j);
    return sum;
}

/* Let C be that covariance, and S the mean of x x' over the vectors x that it describes. Their
 * Gaussian likelihood is stationary in v_j where tr(C^-1 S C^-1 G_j) = tr(C^-1 G_j). Each step
 * multiplies v_j by the ratio of the two sides. */
static tc_status fit_components(tc_context *context, const tc_model *model, tc_matrix mean_square,
                                variance_components *c)
{
    for (int step = 0; step < COMPONENT_STEPS; step++) {
        TC_SCRATCH(scratch, context);
        tc_matrix covariance, precision, weighted;
        double *v = c->variance;
        TC_TRY(tc_model_combine(&scratch, model, v[WHITE], v[TREND], v[SPLINE], &covariance));
        /* With the white part fixed at 0 the others may span too little to be inverted. */
        double ridge = ridge_share * trace_with(model, WHITE, covariance);
        if (!(ridge > 0))
            break;
        for (size_t j = 0; j < covariance.rows; j++)
            TC_AT(covariance, j, j) += ridge;
        TC_TRY(tc_matrix_invert(&scratch, covariance, &precision));
        TC_TRY(tc_matrix_sandwich(&scratch, precision, mean_square, &weighted));

        for (size_t part = 0; part < PARTS; part++) {
            double seen = trace_with(model, part, weighted);
            double expected = trace_with(model, part, precision);
            if (part == WHITE && c->rest > 0) {
                seen += c->rest * c->rest_square / (v[WHITE] * v[WHITE]);
                expected += c->rest / v[WHITE];
            }
            if (c->free[part] && expected > 0)
                v[part] *= fmin(fmax(seen / expected, 1 / largest_step), largest_step);
        }
    }
    return TC_OK;
}

/* A sum in the kernel's coordinates, as a mean on the model's axes. */
static tc_status mean_on_axes(tc_pool *pool, const tc_adaptive_step *step, tc_matrix sum,
                              double divisor, tc_matrix *mean)
{
    TC_TRY(tc_matrix_sandwich(pool, step->rotation->inverse, sum, mean));
    for (size_t i = 0; i < mean->rows * mean->columns; i++)
        mean->value[i] /= divisor;
    tc_matrix_mirror(*mean);
    return TC_OK;
}

static bool is_free(const tc_model *model, tc_parameter parameter)
{
    return isnan(model->definition.fixed.value[parameter]);
}

static void set_ratio(const tc_model *model, tc_parameter parameter, double value,
                      tc_parameters *parameters)
{
    if (is_free(model, parameter))
        parameters->value[parameter] = fmin(fmax(value, TC_LEAST_RATIO), TC_MOST_RATIO);
}

/* Fits B to the clusters' curves. `noise` is the new unit of variance, in the old one. */
static tc_status fit_curves(tc_context *context, const tc_adaptive_step *step, double noise,
                            tc_parameters *parameters)
{
    static const tc_parameter which[PARTS] = {TC_CLUSTER_SAMPLE, TC_CLUSTER_TREND,
                                              TC_CLUSTER_SPLINE};
    TC_SCRATCH(scratch, context);
    variance_components c = {0};
    tc_matrix mean_square;
    TC_TRY(mean_on_axes(&scratch, step, step->expected->curves,
                        noise * (double)step->expected->clusters, &mean_square));
    for (size_t part = 0; part < PARTS; part++) {
        c.variance[part] = parameters->value[which[part]];
        c.free[part] = is_free(step->model, which[part]);
    }
    TC_TRY(fit_components(context, step->model, mean_square, &c));
    for (size_t part = 0; part < PARTS; part++)
        set_ratio(step->model, which[part], c.variance[part], parameters);
    return TC_OK;
}

/* The shape a of a gamma distribution, given the mean of its logarithms. Its rate is `rate` or, if
 * that is NaN, a / mean. */
static double gamma_shape(double mean, double mean_log, double rate)
{
    double low = TC_LEAST_SHAPE, high = TC_MOST_SHAPE;
    for (int i = 0; i < BISECTIONS; i++) {
        double shape = sqrt(low * high);
        if (tc_digamma(shape) - log(isnan(rate) ? shape / mean : rate) < mean_log)
            low = shape;
        else
            high = shape;
    }
    return low;
}

/* EM for the prior InvGamma(a, b), with the clusters' precisions as the latent data. */
static void fit_noise_prior(const tc_adaptive_step *step, double noise, tc_parameters *parameters)
{
    const tc_expectations *expected = step->expected;
    double *a = &parameters->value[TC_NOISE_SHAPE], *b = &parameters->value[TC_NOISE_SCALE];
    bool fit_a = is_free(step->model, TC_NOISE_SHAPE), fit_b = is_free(step->model, TC_NOISE_SCALE);
    *b *= noise;
    for (int round = 0; round < NOISE_STEPS; round++) {
        double mean = 0, mean_log = 0;
        for (size_t k = 0; k < expected->clusters; k++) {
            double shape = *a + expected->noise[k].degrees / 2;
            double rate = *b + noise * expected->noise[k].squares / 2;
            mean += shape / rate / (double)expected->clusters;
            mean_log += (tc_digamma(shape) - log(rate)) / (double)expected->clusters;
        }
        if (fit_a)
            *a = gamma_shape(mean, mean_log, fit_b ? NAN : *b);
        if (fit_b)
            *b = *a * fmin(fmax(1 / mean, TC_LEAST_NOISE * step->typical_variance),
                           TC_MOST_NOISE * step->typical_variance);
    }
}

tc_status tc_adaptive_fit_all(tc_pool *pool, const tc_adaptive_step *step,
                              tc_parameters *parameters)
{
    const tc_model *model = step->model;
    const tc_expectations *expected = step->expected;
    double *value = parameters->value, genes = (double)expected->genes;
    tc_matrix learned;
    TC_TRY(mean_on_axes(pool, step, expected->deviations, genes, &learned));

    /* Only the product of sigma^2 and W is identified. W's white part is fitted like the others,
     * and then made the unit, so that the variances are multiples of the noise as under `mixed`. */
    variance_components c = {{1, value[TC_GENE_TREND], value[TC_GENE_SPLINE]},
                             {is_free(model, TC_NOISE_SCALE), is_free(model, TC_GENE_TREND),
                              is_free(model, TC_GENE_SPLINE)},
                             .rest = (double)tc_sample_axes_rest(&model->samples)};
    c.rest_square = c.rest > 0 ? expected->rest / (genes * c.rest) : 0;
    TC_TRY(fit_components(pool->context, model, learned, &c));
    double typical_noise = value[TC_NOISE_SCALE] / value[TC_NOISE_SHAPE];
    double noise = c.free[WHITE] ? fmax(c.variance[WHITE],
                                        TC_LEAST_NOISE * step->typical_variance / typical_noise)
                                 : 1;
    set_ratio(model, TC_GENE_TREND, c.variance[TREND] / noise, parameters);
    set_ratio(model, TC_GENE_SPLINE, c.variance[SPLINE] / noise, parameters);

    if (tc_model_learns_covariance(model)) {
        for (size_t i = 0; i < learned.rows * learned.columns; i++)
            learned.value[i] /= noise;
        parameters->learned = learned;
        parameters->learned_from = expected->genes / step->partitions;
    }
    fit_noise_prior(step, noise, parameters);
    return fit_curves(pool->context, step, noise, parameters);
}

tc_status tc_adaptive_fit_clusters(tc_context *context, const tc_adaptive_step *step,
                                   tc_parameters *parameters)
{
    fit_noise_prior(step, 1, parameters);
    return fit_curves(context, step, 1, parameters);
}
