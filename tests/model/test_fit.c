#include <gsl/gsl_math.h>

#include "inference/model/exact.h"
#include "inference/model/fit.h"
#include "inference/model/kernel_build.h"
#include "inference/model/moments_likelihood.h"
#include "support/designs.h"
#include "support/reference.h"

static tc_moments moments_of(const tc_kernel *kernel, const size_t *labels)
{
    tc_moments moments;
    OK(tc_moments_collect(pool, kernel, kernel->z, kernel->t, labels, &moments));
    return moments;
}

static double objective_at(const tc_run *run, const tc_parameters *parameters, const size_t *labels)
{
    tc_kernel kernel;
    double objective;
    OK(tc_kernel_build(pool, &run->record.model, parameters, &run->record.profiles, &kernel));
    OK(tc_exact_objective(context, &kernel, labels, &objective));
    return objective;
}

/* The moments are taken under one set of parameters, and must serve another. */
static void compare_likelihood(const tc_run *run, const size_t *labels, double prior)
{
    tc_moments moments = moments_of(kernel_of(run), labels);
    tc_parameters other = {.value = {2, 40, 0.1, 1.5, 7, 0.9}};
    double log_likelihood, gradient[TC_MIXED_PARAMETERS], step = 1e-5;
    OK(tc_moments_likelihood(context, &run->record.model, &moments, 1, other.value, &log_likelihood,
                             gradient));
    NEAR(log_likelihood, objective_at(run, &other, labels) - prior, 1e-9);
    for (size_t i = 0; i < TC_MIXED_PARAMETERS; i++) {
        tc_parameters up = other, down = other;
        up.value[i] *= exp(step);
        down.value[i] *= exp(-step);
        NEAR(gradient[i],
             (objective_at(run, &up, labels) - objective_at(run, &down, labels)) / (2 * step),
             1e-6);
    }
}

TEST(the_likelihood_and_its_gradient_are_the_kernels)
{
    const reference *r = reference_case(3);
    tc_run *run = created(r->data, r->options);
    compare_likelihood(run, by_gene(run, r->probe[2]), 2 * lgamma(3));
}

TEST(so_are_those_of_a_diagonal_model)
{
    tc_run *run = created(table_of(even_samples(66, 2), 6), "model=mixed " MIXED_PARAMETERS);
    assert_true(run->record.model.is_diagonal);
    compare_likelihood(run, (size_t[]){0, 1, 0, 2, 1, 0}, lgamma(3));
}

enum {
    TIMES = 8,
    COLUMNS = 2 * TIMES,
    CLUSTERS = 60,
    SIZE = 8,
    ROWS = CLUSTERS * SIZE
};
static const double truth[TC_MIXED_PARAMETERS] = {30, 300, 0.5, 2, 6, 3};

/* Adds a normal curve with covariance sigma^2 (trend P + spline K). */
static void add_curve(const tc_basis *basis, const tc_svd *spline, const double *ratio,
                      double sigma, tc_random *random, double *value)
{
    for (size_t j = 0; j < TIMES; j++) {
        double a = sigma * sqrt(ratio[0]) * tc_random_normal(random);
        double b = sigma * sqrt(ratio[1] * spline->values[j]) * tc_random_normal(random);
        for (size_t k = 0; k < COLUMNS; k++)
            value[k] += a * TC_AT(basis->trend, j, k / 2) + b * TC_AT(spline->vectors, j, k / 2);
    }
}

static tc_data *draw_from_the_model(double missing)
{
    tc_data *data = simulated(
        "noise", format("n-genes=%d time-points=%d missing=%g", ROWS, TIMES, missing), NULL);
    const tc_basis *basis = &created(data, "")->record.model.basis;
    tc_random random = tc_random_open(3, TC_STREAM_SIMULATE, 1);
    tc_svd spline;
    OK(tc_matrix_svd(pool, basis->spline, &spline));
    for (size_t cluster = 0; cluster < CLUSTERS; cluster++) {
        double sigma =
            sqrt(truth[TC_NOISE_SCALE] / tc_random_gamma(&random, truth[TC_NOISE_SHAPE]));
        double shared[COLUMNS] = {0};
        add_curve(basis, &spline, truth, sigma, &random, shared);
        for (size_t row = cluster * SIZE; row < (cluster + 1) * SIZE; row++) {
            double *value = data->value + row * COLUMNS;
            for (size_t k = 0; k < COLUMNS; k++)
                value[k] = 0 * value[k] + shared[k] + sigma * tc_random_normal(&random);
            add_curve(basis, &spline, truth + 2, sigma, &random, value);
        }
    }
    return data;
}

TEST(warm_up_recovers_the_parameters_with_and_without_gaps)
{
    for (int gaps = 0; gaps < 2; gaps++) {
        tc_run *run = created(draw_from_the_model(0.25 * gaps), "scale=none chains=2 sweeps=1");
        OK(tc_run_sample(run));
        const double *fitted = run->record.archive.sample.parameters.value;
        for (size_t i = 0; i < TC_NOISE_SCALE; i++)
            NEAR(log(fitted[i] / truth[i]), 0, 0.5);
        NEAR(fitted[TC_NOISE_SCALE] / fitted[TC_NOISE_SHAPE],
             truth[TC_NOISE_SCALE] / truth[TC_NOISE_SHAPE], 0.08);
    }
}

TEST(a_fixed_parameter_stays_fixed)
{
    tc_run *run = created(reference_case(1)->data,
                          "set=gene_trend=0.123 set=noise_scale=0.7 log-rho=0.3 sweeps=1");
    OK(tc_run_sample(run));
    const tc_parameters *fitted = &run->record.archive.sample.parameters;
    assert_true(fitted->value[TC_GENE_TREND] == 0.123 && fitted->value[TC_NOISE_SCALE] == 0.7);
    assert_true(fitted->log_rho == 0.3);
}

TEST(the_period_is_found)
{
    tc_data *data = simulated("noise", "n-genes=100 time-points=16 replicates=1", NULL);
    for (size_t i = 0; i < data->genes * 16; i++) {
        size_t row = i / 16;
        data->value[i] += sin(2 * M_PI * (double)(i % 16) / 6.5 + (double)row);
    }
    NEAR(created(data, "model=periodic")->record.model.definition.fixed.value[TC_PERIOD], 6.5, 0.1);
    CONTAINS(warnings, "estimated the period as 6.");
}

SUITE(CASE(the_likelihood_and_its_gradient_are_the_kernels), CASE(so_are_those_of_a_diagonal_model),
      CASE(warm_up_recovers_the_parameters_with_and_without_gaps),
      CASE(a_fixed_parameter_stays_fixed), CASE(the_period_is_found))
