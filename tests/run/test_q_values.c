/* Q-values from end to end. */
#include "support/designs.h"

enum {
    NULL_RUNS = 4,
    TABLES = 28
};

static tc_run *calibrated(const tc_data *data, const char *words)
{
    return finished(data,
                    format("threads=1 chains=2 warmup=50 sweeps=100 repeats=0 null-runs=%d %s",
                           NULL_RUNS, words));
}

static double count_up_to(const double *least, double x)
{
    double count = 0;
    for (size_t i = 0; i < TABLES; i++)
        count += least[i] <= x;
    return count;
}

/* At a low eta, smooth genes give tight clusters by chance. Without true clusters, a quarter of the
 * tables should have some q <= 1/4. More would mislead, and far fewer, there or at 1/2, would waste
 * power. The bounds are two binomial standard deviations from what is expected. */
static void check_chance_clusters(const char *design)
{
    double least[TABLES];
    for (int i = 0; i < TABLES; i++) {
        tc_data *data =
            simulated("smooth", format("n-genes=30 time-points=5 seed=%d %s", i + 1, design), NULL);
        tc_run *run = calibrated(data, format("eta=0.35 seed=%d", i + 1));
        least[i] = 1;
        for (size_t k = 1; k <= tc_run_describe(run)->clusters; k++)
            least[i] = fmin(least[i], tc_run_cluster(run, k)->q_value);
    }

    double low = count_up_to(least, 0.25), half = count_up_to(least, 0.5);
    CHECK(fabs(low - TABLES / 4.0) <= 2 * sqrt(TABLES * 3 / 16.0) &&
              half >= TABLES / 2.0 - sqrt(TABLES),
          "of %d tables, %g have some q <= 1/4 and %g some q <= 1/2", TABLES, low, half);
}

TEST(clusters_that_chance_made_get_high_q_values)
{
    check_chance_clusters("");
}

TEST(so_they_do_with_sample_effects_subjects_and_gaps)
{
    check_chance_clusters("sample-effect=0.3 subject-effect=2 missing=0.03");
}

TEST(planted_clusters_get_low_ones)
{
    tc_run *run = calibrated(simulated("planted",
                                       "n-genes=90 clusters=4 time-points=8 sample-effect=0.5 "
                                       "cluster-effect=0.3 subject-effect=2 missing=0.05",
                                       NULL),
                             "null-runs=20");
    for (size_t k = 1; k <= 4; k++)
        assert_true(tc_run_cluster(run, k)->q_value <= 0.1);
}

/* Fourteen genes that agree closely are the stronger cluster, and 46 loose ones have more evidence.
 */
static tc_data *small_and_large_cluster(void)
{
    tc_data *data = table_of(even_samples(8, 2), 60);
    tc_random random = tc_random_open(1, TC_STREAM_SIMULATE, 0);
    for (size_t row = 0; row < data->genes; row++)
        for (size_t k = 0; k < data->design.columns; k++)
            row_of(data, row)[k] = cos((row < 14 ? 0.9 : 0.4) * (double)data->design.cell_of[k]) +
                                   (row < 14 ? 0.05 : 0.55) * tc_random_normal(&random);
    return data;
}

TEST(q_values_follow_their_clusters_into_another_order)
{
    static const char *const orders[] = {"rank-by=evidence", "rank-by=strength"};
    tc_run *run = calibrated(small_and_large_cluster(),
                             format("rank-by=strength output=%s", scratch_path("run")));
    assert_int_equal(tc_run_describe(run)->clusters, 2);

    /* They are stored by falling evidence. Two different ones show where each goes. */
    memcpy(run->record.archive.q_value, (double[]){0.125, 0.75}, 2 * sizeof(double));
    OK(tc_run_save(run, NULL));
    OK(tc_run_open(context, scratch_path("run"), &run));
    keep_run(run);
    for (size_t i = 0; i < TC_COUNT(orders); i++) {
        OK(tc_run_summarize(run, options_of(orders[i])));
        size_t small = tc_run_gene(run, 0)->cluster, large = tc_run_gene(run, 14)->cluster;
        assert_true(small == 2 - i && large == 1 + i);
        assert_true(tc_run_cluster(run, large)->q_value == 0.125 &&
                    tc_run_cluster(run, small)->q_value == 0.75);
    }
}

SUITE(CASE(clusters_that_chance_made_get_high_q_values),
      CASE(so_they_do_with_sample_effects_subjects_and_gaps), CASE(planted_clusters_get_low_ones),
      CASE(q_values_follow_their_clusters_into_another_order))
