#include "inference/model/fit.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_multimin.h>
#include <gsl/gsl_statistics_double.h>

#include "inference/model/moments_likelihood.h"

/* The search moves the logarithms of the four ratios, of the shape a, and of the typical noise
 * variance b / a, which unlike b is nearly independent of a. */
typedef struct {
    tc_context *context;
    const tc_model *model;
    const tc_moments *partitions;
    size_t partition_count;
    double clusters; /* in all partitions: dividing by it brings the curvatures near 1 */
    size_t free_count;
    tc_parameter free[TC_MIXED_PARAMETERS];
    double low[TC_MIXED_PARAMETERS], high[TC_MIXED_PARAMETERS];
    double value[TC_MIXED_PARAMETERS];
    /* The minimiser asks for a cost and then for its slope, which come together. */
    double latest[TC_MIXED_PARAMETERS], log_likelihood, gradient[TC_MIXED_PARAMETERS];
    tc_status status;
} search;

/* Beyond its range a variable meets a quadratic penalty, which keeps the function smooth. This far
 * beyond, the likelihood is no longer evaluated. */
static const double overshoot = 2, penalty = 100;

/* For GSL's BFGS. They decide how close a fit comes to the optimum, and so can change a result a
 * little. A fit is one step of stochastic EM, and need not be closer than the noise between steps.
 */
static const double first_step = 0.1, line_tolerance = 0.5, gradient_tolerance = 3e-3;
enum {
    MOST_STEPS = 100
};

/* On the log scale a ratio near 0 has no slope, and would never come back. A fit starts it no lower
 * than this. */
static const double least_starting_ratio = 0.01;

static double clamp(const search *s, tc_parameter parameter, double x, double slack)
{
    return fmin(fmax(x, s->low[parameter] - slack), s->high[parameter] + slack);
}

static void decode(search *s, const gsl_vector *x, double slack)
{
    for (size_t i = 0; i < s->free_count; i++) {
        tc_parameter parameter = s->free[i];
        s->value[parameter] = exp(clamp(s, parameter, gsl_vector_get(x, i), slack));
        if (parameter == TC_NOISE_SCALE)
            s->value[parameter] *= s->value[TC_NOISE_SHAPE];
    }
}

static void update_likelihood(search *s)
{
    bool same = true;
    for (size_t i = 0; i < TC_MIXED_PARAMETERS; i++) {
        same = same && s->latest[i] == s->value[i];
        s->latest[i] = s->value[i];
    }
    if (same || s->status != TC_OK)
        return;
    s->status = tc_moments_likelihood(s->context, s->model, s->partitions, s->partition_count,
                                      s->value, &s->log_likelihood, s->gradient);
    if (s->free[s->free_count - 1] == TC_NOISE_SCALE)
        s->gradient[TC_NOISE_SHAPE] += s->gradient[TC_NOISE_SCALE];
}

static void evaluate(const gsl_vector *x, void *data, double *cost, gsl_vector *slope)
{
    search *s = data;
    decode(s, x, overshoot);
    update_likelihood(s);
    *cost = -s->log_likelihood / s->clusters;
    for (size_t i = 0; i < s->free_count; i++) {
        double position = gsl_vector_get(x, i),
               excess = position - clamp(s, s->free[i], position, 0);
        double own = fabs(excess) > overshoot ? 0 : -s->gradient[s->free[i]] / s->clusters;
        *cost += penalty * excess * excess;
        if (slope)
            gsl_vector_set(slope, i, own + 2 * penalty * excess);
    }
}

static double evaluate_cost(const gsl_vector *x, void *data)
{
    double cost;
    evaluate(x, data, &cost, NULL);
    return cost;
}

static void evaluate_slope(const gsl_vector *x, void *data, gsl_vector *slope)
{
    double cost;
    evaluate(x, data, &cost, slope);
}

static tc_status minimise(search *s, double *start)
{
    gsl_multimin_function_fdf function = {evaluate_cost, evaluate_slope, evaluate, s->free_count,
                                          s};
    gsl_vector_view x = gsl_vector_view_array(start, s->free_count);
    gsl_multimin_fdfminimizer *minimiser =
        gsl_multimin_fdfminimizer_alloc(gsl_multimin_fdfminimizer_vector_bfgs2, s->free_count);
    if (!minimiser)
        return TC_FAIL(s->context, TC_ERROR_MEMORY, "out of memory in the fit");

    gsl_multimin_fdfminimizer_set(minimiser, &function, &x.vector, first_step, line_tolerance);
    for (int step = 0; step < MOST_STEPS && s->status == TC_OK; step++)
        if (gsl_multimin_test_gradient(minimiser->gradient, gradient_tolerance) != GSL_CONTINUE ||
            gsl_multimin_fdfminimizer_iterate(minimiser) != GSL_SUCCESS)
            break;

    decode(s, minimiser->x, 0);
    gsl_multimin_fdfminimizer_free(minimiser);
    return s->status;
}

tc_status tc_fit_mixed(tc_context *context, const tc_model *model, double typical_variance,
                       const tc_moments *partitions, size_t count, tc_parameters *parameters)
{
    search s = {
        .context = context, .model = model, .partitions = partitions, .partition_count = count};
    double start[TC_MIXED_PARAMETERS];
    for (size_t p = 0; p < count; p++)
        s.clusters += (double)partitions[p].count;

    /* The range and the start of each free parameter. */
    for (tc_parameter i = 0; i < TC_MIXED_PARAMETERS; i++) {
        double value = s.value[i] = parameters->value[i];
        if (!isnan(model->definition.fixed.value[i]))
            continue;
        s.low[i] = log(i == TC_NOISE_SHAPE   ? TC_LEAST_SHAPE
                       : i == TC_NOISE_SCALE ? TC_LEAST_NOISE * typical_variance
                                             : TC_LEAST_RATIO);
        s.high[i] = log(i == TC_NOISE_SHAPE   ? TC_MOST_SHAPE
                        : i == TC_NOISE_SCALE ? TC_MOST_NOISE * typical_variance
                                              : TC_MOST_RATIO);
        if (i < TC_NOISE_SHAPE)
            value = fmax(value, least_starting_ratio);
        start[s.free_count] = log(i == TC_NOISE_SCALE ? value / s.value[TC_NOISE_SHAPE] : value);
        s.free[s.free_count++] = i;
    }

    if (s.free_count > 0)
        TC_TRY(minimise(&s, start));
    for (size_t i = 0; i < TC_MIXED_PARAMETERS; i++)
        parameters->value[i] = s.value[i];
    return TC_OK;
}

double tc_fit_variance(const tc_profiles *profiles, size_t gene)
{
    const double *value = tc_profiles_gene(profiles, gene);
    double mean = tc_mean_observed(value, profiles->design->columns), squares = 0, seen = 0;
    for (size_t k = 0; k < profiles->design->columns; k++) {
        squares += isnan(value[k]) ? 0 : gsl_pow_2(value[k] - mean);
        seen += isnan(value[k]) ? 0 : 1;
    }
    return squares / seen;
}

tc_status tc_typical_variance(tc_context *context, const tc_profiles *profiles,
                              double *typical_variance)
{
    TC_SCRATCH(scratch, context);
    double *variance;
    TC_NEW(&scratch, variance, profiles->count);
    for (size_t gene = 0; gene < profiles->count; gene++)
        variance[gene] = tc_fit_variance(profiles, gene);
    *typical_variance = gsl_stats_median(variance, 1, profiles->count);
    return TC_OK;
}

void tc_fit_guess(const tc_model *model, double typical_variance, tc_parameters *parameters)
{
    /* Only starting values: clusters differ far more than their genes do, and noise is a modest
     * share of a gene's variance. */
    static const double guess[TC_NOISE_SCALE] = {[TC_CLUSTER_TREND] = 10,
                                                 [TC_CLUSTER_SPLINE] = 100,
                                                 [TC_GENE_TREND] = 1,
                                                 [TC_GENE_SPLINE] = 1,
                                                 [TC_NOISE_SHAPE] = 4};
    static const double noise_share = 0.3;

    double *value = parameters->value;
    for (size_t i = 0; i < TC_MIXED_PARAMETERS; i++)
        if (isnan(value[i]))
            value[i] = i == TC_NOISE_SCALE ? noise_share * typical_variance * value[TC_NOISE_SHAPE]
                                           : guess[i];
    if (tc_definition_has(&model->definition, TC_CLUSTER_SAMPLE) && isnan(value[TC_CLUSTER_SAMPLE]))
        value[TC_CLUSTER_SAMPLE] = 1;
}

void tc_parameters_average(tc_parameters *mean, const tc_parameters *value, size_t count)
{
    if (count == 1)
        *mean = *value;
    mean->log_rho += (value->log_rho - mean->log_rho) / (double)count;
    for (size_t i = 0; i < TC_PARAMETERS; i++)
        if (mean->value[i] > 0)
            mean->value[i] *= pow(value->value[i] / mean->value[i], 1 / (double)count);
}
