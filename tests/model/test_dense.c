/* The fast kernel against dense covariance matrices, on designs that the reference tables lack. */
#include "inference/model/curve.h"
#include "inference/model/exact.h"
#include "inference/model/reml.h"
#include "support/dense.h"
#include "support/designs.h"
#include "support/reference.h"

enum {
    ROWS = 6
};

static const char one_condition[] =
    "t0_r1,t0_r2,t1_r1,t2_r1,t2_r2,t2_r3,t4_r1,t8_r1,t8_r2,t13_r1,t19_r1,t19_r2";

/* They differ in their times and replicates, and the last two are too short for a spline. */
static const char four_conditions[] =
    "a_t0_r1,a_t0_r2,a_t1_r1,a_t3_r1,a_t3_r2,a_t7_r1,a_t12_r1,a_t12_r2,"
    "b_t0_r1,b_t2_r1,b_t2_r2,b_t3_r1,b_t9_r1,b_t9_r2,b_t12_r1,b_t20_r1,"
    "c_t1_r1,c_t1_r2,c_t4_r1,c_t4_r2,c_t9_r1,c_t9_r2,"
    "d_t0_r1,d_t0_r2,d_t5_r1,d_t5_r2";

/* Every other gene has gaps, if there are to be any, and never two side by side. */
static tc_data *table(const char *header, bool gaps)
{
    tc_random random = tc_random_open(7, TC_STREAM_SIMULATE, 0);
    const char *text = format("gene,%s", header);
    for (size_t row = 0; row < ROWS; row++) {
        size_t k = 0;
        text = format("%s\ng%zu", text, row);
        for (const char *at = header; at; at = strchr(at + 1, ','), k++) {
            double value = 5 + (double)row + sin((double)(k * (1 + row % 2)) / 3) +
                           0.4 * tc_random_normal(&random);
            text = gaps && row % 2 && (k + row) % 5 == 0 ? format("%s,NA", text)
                                                         : format("%s,%.3f", text, value);
        }
    }
    return read_data(write_file("table.csv", text));
}

static void compare_cluster(const tc_run *run, const tc_kernel *kernel, const size_t *genes,
                            size_t count)
{
    const double *parameter = run->record.model.definition.fixed.value;
    dense_cluster dense = dense_evaluate(run, parameter, genes, count);
    size_t labels[ROWS] = {TC_NONE, TC_NONE, TC_NONE, TC_NONE, TC_NONE, TC_NONE};
    double objective, evidence = dense.log_m;
    for (size_t i = 0; i < count; i++) {
        labels[genes[i]] = 0;
        evidence -= dense_evaluate(run, parameter, &genes[i], 1).log_m;
    }
    OK(tc_exact_objective(context, kernel, labels, &objective));
    NEAR(objective, dense.log_m + kernel->log_rho + lgamma((double)count), 1e-8);

    tc_matrix means;
    tc_curve curve;
    OK(tc_profiles_cell_means(pool, &run->record.profiles, &means));
    OK(tc_curve_fit(pool, kernel, means, genes, count, &curve));
    NEAR(curve.log_evidence, evidence, 1e-7);
    double shift = dense.half_width ? 0 : curve.fit[0] - dense.fit[0];
    for (size_t cell = 0; cell < means.columns; cell++) {
        NEAR(curve.fit[cell], dense.fit[cell] + shift, 1e-7);
        if (dense.half_width)
            NEAR(curve.half_width[cell], dense.half_width[cell], 1e-6);
    }
}

static void compare(const char *options)
{
    static const size_t genes[ROWS] = {3, 0, 5, 1, 4, 2};
    static const char *const variant[] = {"scale=z time-scale=rank", "scale=none time-scale=real"};
    for (size_t i = 0; i < 8; i++) {
        tc_run *run = created(table(i & 1 ? four_conditions : one_condition, i & 2),
                              format("%s %s", options, variant[i / 4]));
        const tc_kernel *kernel = kernel_of(run);
        assert_int_equal(kernel->genes, ROWS);
        compare_cluster(run, kernel, genes, 1);
        compare_cluster(run, kernel, genes + 1, 2);
        compare_cluster(run, kernel, genes, 5);
    }
}

TEST(mixed)
{
    compare("model=mixed " MIXED_PARAMETERS);
}

TEST(joo2010)
{
    compare("model=joo2010 log-rho=2 set=lambda=0.7");
}

TEST(polynomial)
{
    compare("model=polynomial " MIXED_PARAMETERS);
}

TEST(periodic)
{
    compare("model=periodic set=period=22.5 " MIXED_PARAMETERS);
}

TEST(unordered)
{
    compare("model=unordered " MIXED_PARAMETERS);
}

/* 66 cells in two conditions of different lengths. One more replicate rules the diagonal form out.
 */
static void compare_long(const char *options, bool equal_replicates)
{
    const char *samples = equal_replicates ? "a0" : "a0 a0";
    for (size_t k = 1; k < 66; k++)
        samples = format("%s %c%zu", samples, k < 40 ? 'a' : 'b', k % 40);
    tc_data *data = table_of(samples, ROWS);
    for (size_t row = 0; row < ROWS; row++)
        row_of(data, row)[3 + row] = row_of(data, row)[50 + 2 * row] = NAN;

    tc_run *run = created(data, format("%s " MIXED_PARAMETERS, options));
    assert_true(run->record.model.is_diagonal == equal_replicates);
    compare_cluster(run, kernel_of(run), (size_t[]){3, 0, 5}, 3);
}

TEST(long_series)
{
    compare_long("model=mixed", true);
    compare_long("model=mixed", false);
    compare_long("model=periodic set=period=22.5", true);
    compare_long("model=polynomial", true);
    compare_long("model=unordered", true);
}

static double dense_reml(const tc_run *run, double lambda)
{
    static const size_t genes[ROWS] = {0, 1, 2, 3, 4, 5};
    double parameter[TC_PARAMETERS] = {[TC_LAMBDA] = lambda, [TC_PERIOD] = 1};
    dense_cluster a = dense_evaluate(run, parameter, genes, 2),
                  b = dense_evaluate(run, parameter, genes + 2, 4);
    return -(a.log_determinants + b.log_determinants) / 2 -
           (double)(a.values + b.values - 6) / 2 * log(a.residual + b.residual);
}

TEST(lambda_maximises_the_dense_restricted_likelihood)
{
    for (int gaps = 0; gaps < 2; gaps++) {
        tc_run *run = created(table(one_condition, gaps), "model=joo2010");
        double lambda;
        OK(tc_reml_fit(context, &run->record.model, &run->record.profiles,
                       (size_t[]){0, 0, 1, 1, 1, 1}, &lambda));
        static const double factor[] = {0.01, 0.5, 0.99, 1.01, 2, 100};
        for (size_t i = 0; i < TC_COUNT(factor); i++)
            assert_true(dense_reml(run, lambda) > dense_reml(run, lambda * factor[i]));
    }
}

SUITE(CASE(mixed), CASE(joo2010), CASE(polynomial), CASE(periodic), CASE(unordered),
      CASE(long_series), CASE(lambda_maximises_the_dense_restricted_likelihood))
