/* The null tables, and the q-values that they give. */
#include "inference/tight/null.h"

#include "support/dense_matrix.h"
#include "support/designs.h"

enum {
    TABLES = 200
};

static tc_matrix values_of(const tc_profiles *profiles)
{
    return (tc_matrix){profiles->count, profiles->design->columns, profiles->value};
}

/* So many null tables, one below the other. */
static tc_matrix drawn(const tc_profiles *profiles, bool by_sample, size_t tables)
{
    tc_null null;
    tc_random random = tc_random_open(1, TC_STREAM_NULL, 0);
    tc_matrix all = zeros(tables * profiles->count, profiles->design->columns);
    OK(tc_null_prepare(pool, profiles, by_sample, &null));
    for (size_t i = 0; i < tables; i++)
        OK(tc_null_draw(context, &null, &random, &TC_AT(all, i * profiles->count, 0)));
    return all;
}

static double moment(tc_matrix table, size_t a, size_t b, double mean_a, double mean_b)
{
    double total = 0;
    for (size_t row = 0; row < table.rows; row++)
        total += (TC_AT(table, row, a) - mean_a) * (TC_AT(table, row, b) - mean_b);
    return total / (double)table.rows;
}

static double column_mean(tc_matrix table, size_t k)
{
    double total = 0;
    for (size_t row = 0; row < table.rows; row++)
        total += TC_AT(table, row, k);
    return total / (double)table.rows;
}

/* Within 4 standard errors, or a little more: those of 20,000 rows are at most 0.01. */
static void assert_same_moments(tc_matrix null, tc_matrix real)
{
    for (size_t a = 0; a < real.columns; a++) {
        double mean_a = column_mean(real, a), sd_a = sqrt(moment(real, a, a, mean_a, mean_a));
        NEAR(column_mean(null, a), mean_a, 0.04 * sd_a);
        for (size_t b = 0; b <= a; b++) {
            double mean_b = column_mean(real, b), sd_b = sqrt(moment(real, b, b, mean_b, mean_b));
            NEAR(moment(null, a, b, mean_a, mean_b), moment(real, a, b, mean_a, mean_b),
                 0.04 * sd_a * sd_b);
        }
    }
}

static const tc_profiles *planted(const char *design, const char *words)
{
    tc_data *data = simulated(
        "planted",
        format("n-genes=100 time-points=5 replicates=2 cluster-effect=0.7 sample-effect=0.5 %s",
               design),
        NULL);
    return &created(data, words)->record.profiles;
}

TEST(by_sample_they_have_the_mean_and_covariance_of_all_samples)
{
    const tc_profiles *profiles = planted("", "");
    assert_same_moments(drawn(profiles, true, TABLES), values_of(profiles));
}

TEST(by_cell_they_have_those_of_the_means_and_keep_the_replicates_scatter)
{
    const tc_profiles *profiles = planted("", "model=mixed");
    tc_matrix real = values_of(profiles), null = drawn(profiles, false, TABLES);
    tc_matrix average = zeros(10, 5);
    for (size_t k = 0; k < 10; k++)
        TC_AT(average, k, k / 2) = 0.5;
    assert_same_moments(product(null, average), product(real, average));
    for (size_t i = 0; i < real.rows * real.columns; i += 2)
        NEAR(null.value[i + 1] - null.value[i], real.value[i + 1] - real.value[i], 1e-12);
}

/* The mean of the squared distance from each row to its nearest. */
static double crowding(tc_matrix table)
{
    double total = 0;
    for (size_t a = 0; a < table.rows; a++) {
        double least = INFINITY;
        for (size_t b = 0; b < table.rows; b++)
            if (a != b)
                least = fmin(least, tc_distance2(&TC_AT(table, a, 0), &TC_AT(table, b, 0), 10));
        total += least;
    }
    return total / (double)table.rows;
}

TEST(they_have_no_clusters)
{
    const tc_profiles *profiles = planted("noise=0.05 spread=0 scattered=0 clusters=10", "");
    for (int by_sample = 0; by_sample < 2; by_sample++)
        assert_true(crowding(drawn(profiles, by_sample, 1)) > 20 * crowding(values_of(profiles)));
}

TEST(they_have_no_effects_of_subjects)
{
    const tc_profiles *profiles = planted("subject-effect=2", "");
    tc_matrix null = drawn(profiles, true, TABLES), subjects = zeros(10, 2);
    assert_same_moments(null, values_of(profiles));
    for (size_t k = 0; k < 10; k++)
        TC_AT(subjects, k, profiles->design->grouping[TC_SUBJECT].level_of[k]) = 1;
    tc_matrix totals = product(null, subjects);
    for (size_t i = 0; i < 2 * totals.rows; i++)
        NEAR(totals.value[i], 0, 1e-6);
}

TEST(they_keep_the_gaps_and_a_shared_baseline)
{
    tc_data *data = simulated(
        "planted", "n-genes=100 conditions=2 time-points=4 replicates=2 missing=0.1", NULL);
    copy_column(data, 8, 0);
    const tc_profiles *profiles = &created(data, "")->record.profiles;
    size_t copy = tc_design_is_copy(profiles->design, 8) ? 8 : 9;
    size_t original = profiles->design->original[copy];
    assert_true(original < 2);
    for (int by_sample = 0; by_sample < 2; by_sample++) {
        tc_matrix null = drawn(profiles, by_sample, 1);
        for (size_t i = 0; i < null.rows * null.columns; i++)
            assert_true(isnan(profiles->value[i])
                            ? isnan(null.value[i])
                            : isfinite(null.value[i]) && null.value[i] != profiles->value[i]);
        for (size_t gene = 0; gene < null.rows; gene++)
            assert_memory_equal(&TC_AT(null, gene, copy), &TC_AT(null, gene, original),
                                sizeof(double));
    }
}

SUITE(CASE(by_sample_they_have_the_mean_and_covariance_of_all_samples),
      CASE(by_cell_they_have_those_of_the_means_and_keep_the_replicates_scatter),
      CASE(they_have_no_clusters), CASE(they_have_no_effects_of_subjects),
      CASE(they_keep_the_gaps_and_a_shared_baseline))
