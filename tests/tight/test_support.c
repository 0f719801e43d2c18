/* The arithmetic of support, and the tables that it is measured on. */
#include "inference/tight/repeat_tables.h"
#include "support/support.h"

#define N TC_NONE

TEST(support_is_the_mean_of_the_best_jaccard_indices)
{
    const size_t own[] = {0, 0, 0, 0, 1, 1, N, N};
    /* In the first repeat group 0 is best matched by a cluster (3/4 against 4/7), and in the second
     * by a module (2/4 against 1/5). Group 1 has 2/7 and nothing. */
    tc_found_groups found[] = {
        {{(size_t[]){0, 0, 0, N, N, N, N, N}, (size_t[]){0, 0, 0, 0, 0, 0, 0, N},
          (size_t[]){0, 0, 0, 0, 1, 1, 1, 1}}},
        {{(size_t[]){N, N, N, 0, N, N, 0, N}, (size_t[]){1, 1, N, 0, N, N, 0, 0},
          (size_t[]){0, 0, 0, 0, 0, 0, 0, 0}}}};
    const double of_gene[] = {1, 1, 0.5, 0, 0.5, 0.5};
    tc_support support;
    OK(tc_support_measure(pool, &(tc_repeat_groups){2, found}, TC_LEVEL_CLUSTER, own, 8, &support));
    NEAR(support.of_group[0], (3 / 4.0 + 2 / 4.0) / 2, 1e-15);
    NEAR(support.of_group[1], 2 / 7.0 / 2, 1e-15);
    for (size_t gene = 0; gene < TC_COUNT(of_gene); gene++)
        NEAR(support.of_gene[gene], of_gene[gene], 0);
    assert_true(isnan(support.of_gene[6]));

    OK(tc_support_measure(pool, &(tc_repeat_groups){2, found}, TC_LEVEL_FAMILY, own, 8, &support));
    NEAR(support.of_group[0], (1 + 4 / 8.0) / 2, 1e-15);
    NEAR(support.of_group[1], (2 / 4.0 + 2 / 8.0) / 2, 1e-15);

    OK(tc_support_measure(pool, &(tc_repeat_groups){0}, TC_LEVEL_MODULE, own, 8, &support));
    assert_true(isnan(support.of_group[0]) && isnan(support.of_gene[0]));
}

/* The simulation's noise has a known deviation, whatever else is in the values. */
TEST(the_noise_is_estimated_beside_gaps_and_subjects)
{
    static const char *const cases[] = {"replicates=2", "replicates=3 conditions=2 missing=0.15",
                                        "replicates=3 subject-effect=3 missing=0.05"};
    for (size_t i = 0; i < TC_COUNT(cases); i++) {
        tc_data *data =
            simulated("planted", format("n-genes=400 time-points=8 noise=0.5 %s", cases[i]), NULL);
        const tc_profiles *profiles = &created(data, "scale=center")->record.profiles;
        tc_repeat_model model;
        double variance = 0;
        OK(tc_repeat_model_fit(pool, profiles, true, &model));
        assert_int_equal(model.source, TC_NOISE_OF_REPLICATES);
        for (size_t gene = 0; gene < profiles->count; gene++)
            variance += model.deviation[gene] * model.deviation[gene] / (double)profiles->count;
        NEAR(variance, 0.25, 0.02);
    }
}

/* With two replicates a and b in each of T cells, the variance is the sum of (a - b)^2 / (2 T). New
 * noise has that variance, and half of the covariance that two genes' residuals have. */
TEST(a_repeat_has_the_means_and_half_the_covariance)
{
    enum {
        TIMES = 6,
        DRAWS = 3000
    };
    tc_data *data =
        simulated("planted", "n-genes=4 clusters=1 time-points=6 sample-effect=1", NULL);
    const tc_profiles *profiles = &created(data, "scale=center")->record.profiles;
    const double *y[2] = {tc_profiles_gene(profiles, 0), tc_profiles_gene(profiles, 1)};
    double variance = 0, covariance = 0, seen_variance = 0, seen_covariance = 0;
    for (size_t k = 0; k < 2 * (size_t)TIMES; k += 2) {
        variance += pow(y[0][k] - y[0][k + 1], 2) / (2 * TIMES);
        covariance += (y[0][k] - y[0][k + 1]) * (y[1][k] - y[1][k + 1]) / (2 * TIMES);
    }

    tc_repeat_model model;
    tc_random random = tc_random_open(1, TC_STREAM_RESAMPLE, 0);
    OK(tc_repeat_model_fit(pool, profiles, true, &model));
    for (size_t draw = 0; draw < DRAWS; draw++) {
        tc_profiles repeat;
        OK(tc_repeat_table_draw(pool, &model, &random, &repeat));
        for (size_t k = 0; k < 2 * (size_t)TIMES; k++) {
            double noise[2];
            for (size_t gene = 0; gene < 2; gene++)
                noise[gene] =
                    tc_profiles_gene(&repeat, gene)[k] - (y[gene][k] + y[gene][k ^ 1]) / 2;
            seen_variance += noise[0] * noise[0] / (DRAWS * 2 * TIMES);
            seen_covariance += noise[0] * noise[1] / (DRAWS * 2 * TIMES);
        }
    }
    assert_true(covariance > variance / 2);
    NEAR(seen_variance / variance, 1, 0.03);
    NEAR(seen_covariance / covariance, 0.5, 0.03);
}

SUITE(CASE(support_is_the_mean_of_the_best_jaccard_indices),
      CASE(the_noise_is_estimated_beside_gaps_and_subjects),
      CASE(a_repeat_has_the_means_and_half_the_covariance))
