/* Whole runs of the adaptive model: what it learns, and what must not matter to it. */
#include "inference/partition/agreement.h"
#include "support/dense_adaptive.h"
#include "support/dense_matrix.h"
#include "support/designs.h"

static const char brief[] = "threads=1 chains=2 warmup=100 sweeps=100";

/* A covariance of the samples' contrasts, brought to a trace of 1. */
static tc_matrix normalised(tc_matrix covariance)
{
    size_t n = covariance.rows;
    tc_matrix centre = identity(n);
    for (size_t i = 0; i < n * n; i++)
        centre.value[i] -= 1 / (double)n;
    tc_matrix centred = around(centre, covariance);
    double trace = 0;
    for (size_t k = 0; k < n; k++)
        trace += TC_AT(centred, k, k);
    return sum(1 / trace, centred, 0, centred);
}

static double relative_error(tc_matrix found, tc_matrix expected)
{
    tc_matrix a = normalised(found), b = normalised(expected);
    size_t entries = a.rows * a.columns;
    return sqrt(tc_distance2(a.value, b.value, entries) / tc_dot(b.value, b.value, entries));
}

/* W = R R' has a noisy sample, and a direction that alternates between the replicates. Neither is a
 * smooth curve. With 1,000 genes, the sample covariance of the true deviations errs by some 7%. */
TEST(a_planted_covariance_is_recovered)
{
    enum {
        SAMPLES = 12
    };
    tc_matrix root = zeros(SAMPLES, SAMPLES + 1), normal = zeros(SAMPLES + 1, 1);
    for (size_t k = 0; k < SAMPLES; k++) {
        TC_AT(root, k, k) = k == 4 ? 0.6 : 0.2;
        TC_AT(root, k, SAMPLES) = k % 2 ? 0.15 : -0.15;
    }
    tc_data *data = simulated("planted",
                              "n-genes=1000 clusters=8 time-points=6 replicates=2 scattered=0 "
                              "spread=0 noise=0 missing=0.03",
                              NULL);
    tc_random random = tc_random_open(4, TC_STREAM_SIMULATE, 0);
    for (size_t row = 0; row < data->genes; row++) {
        for (size_t j = 0; j < normal.rows; j++)
            normal.value[j] = tc_random_normal(&random);
        tc_add_scaled(row_of(data, row), 1, product(root, normal).value, SAMPLES);
    }

    tc_run *run = finished(data, format("%s scale=center set=shrinkage=1", brief));
    const tc_parameters *fit = &run->record.archive.sample.parameters;
    tc_matrix planted = product(root, transposed(root));
    tc_matrix learned = dense_over_columns(run, fit->learned);
    assert_true(relative_error(identity(SAMPLES), planted) > 0.6);
    NEAR(relative_error(learned, planted), 0, 0.12);

    /* Its size too: the mean noise variance times W. The trace over contrasts is 11/12 of the
     * samples' own variances, and all of the alternating direction's. */
    double trace = 0, noise = fit->value[TC_NOISE_SCALE] / fit->value[TC_NOISE_SHAPE];
    for (size_t k = 0; k < SAMPLES; k++)
        trace += noise * TC_AT(learned, k, k);
    NEAR(trace, (11 * 0.04 + 0.36) * 11 / 12 + 12 * 0.0225, 0.06);
}

/* `row` gives a's row for each of b's, or is NULL. */
static void assert_same_groups(const tc_run *a, const tc_run *b, const size_t *row)
{
    assert_true(tc_run_describe(a)->clusters > 1);
    for (size_t i = 0; i < tc_run_data(a)->genes; i++) {
        const tc_gene_result *x = tc_run_gene(a, row ? row[i] : i), *y = tc_run_gene(b, i);
        assert_true(x->status == y->status && x->cluster == y->cluster);
        assert_true(x->module == y->module && x->family == y->family);
        assert_true(x->partition == y->partition && x->probability == y->probability);
    }
}

/* The noise leaves many genes in doubt, so that other draws would give other tables. */
static tc_data *noisy_subjects(void)
{
    return simulated(
        "planted", "n-genes=60 time-points=6 replicates=3 noise=0.8 missing=0.05 subject-effect=1",
        NULL);
}

TEST(a_constant_added_to_a_gene_in_a_subject_changes_nothing)
{
    static const double constants[] = {0.37, -25, 1e4};
    tc_run *plain = finished(noisy_subjects(), brief);
    for (size_t i = 0; i < TC_COUNT(constants); i++) {
        tc_data *data = noisy_subjects();
        for (size_t k = 0; k < data->design.columns; k++)
            if (data->design.grouping[TC_SUBJECT].level_of[k] == i % 3)
                row_of(data, 7 * i)[k] += constants[i];
        assert_same_groups(plain, finished(data, brief), NULL);
    }
}

TEST(four_donors_with_levels_of_their_own_hide_no_cluster)
{
    size_t *truth, found[300], clustered = 0;
    tc_data *data = simulated("planted",
                              "n-genes=300 flat=0.7 scattered=0 clusters=3 time-points=6 "
                              "replicates=4 subject-effect=3",
                              &truth);
    tc_run *run = finished(data, brief);
    for (size_t row = 0; row < data->genes; row++) {
        clustered += truth[row] && tc_run_gene(run, row)->cluster;
        found[row] = tc_run_gene(run, row)->cluster - 1; /* 0 wraps to TC_NONE */
        truth[row]--;
    }
    tc_agreement agreement;
    OK(tc_agreement_measure(context, truth, found, data->genes, &agreement));
    CHECK(clustered >= 85, "%zu of the 90 changing genes are clustered", clustered);
    NEAR(agreement.adjusted_rand, 1, 0.1);
}

static void check_order_and_threads(const tc_data *data)
{
    size_t *row;
    tc_run *one = finished(data, format("%s null-runs=1", brief));
    tc_run *three = finished(shuffled(data, &row), format("%s null-runs=1 threads=3", brief));
    assert_same_parameters(&one->record.archive.sample.parameters,
                           &three->record.archive.sample.parameters);
    assert_same_groups(one, three, row);
    assert_memory_equal(one->record.summary.cluster, three->record.summary.cluster,
                        tc_run_describe(one)->clusters * sizeof(tc_cluster_result));
}

TEST(threads_and_the_order_of_rows_and_columns_do_not_matter)
{
    check_order_and_threads(noisy_subjects());

    /* Two samples of one subject at a time, batches, and a shared baseline. */
    tc_data *data =
        table_of("a0/x/p a0/x/p a0/y/q a1/x/q a1/y/p a1/y/p a2/x/p a2/y/q a4/x/q a4/y/q "
                 "b0/x/p b0/x/p b1/x/p b1/y/q b2/x/q b2/y/p b4/x/p b4/y/p",
                 40);
    for (size_t row = 0; row < data->genes; row += 3)
        row_of(data, row)[row % data->design.columns] = NAN;
    copy_column(data, 10, 1);
    copy_column(data, 11, 0);
    check_order_and_threads(data);
    data->design.anonymous_replicates = true;
    check_order_and_threads(data);
}

SUITE(CASE(a_planted_covariance_is_recovered),
      CASE(a_constant_added_to_a_gene_in_a_subject_changes_nothing),
      CASE(four_donors_with_levels_of_their_own_hide_no_cluster),
      CASE(threads_and_the_order_of_rows_and_columns_do_not_matter))
