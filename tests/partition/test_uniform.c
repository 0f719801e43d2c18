#include <gsl/gsl_cdf.h>
#include <gsl/gsl_math.h>

#include "support/support.h"

static bool count_partition(void *user, const size_t *labels, size_t genes)
{
    size_t code = 0, *count = user;
    for (size_t i = 0; i < genes; i++)
        code = 5 * code + labels[i] - 1;
    count[code]++;
    return true;
}

TEST(the_52_partitions_of_5_are_equally_likely)
{
    enum {
        CODES = 3125,
        EACH = 4000
    };
    size_t count[CODES] = {0}, seen = 0;
    double chi_square = 0;
    OK(tc_partition_draw_uniform(context, options_of(format("n-genes=5 draws=%d", 52 * EACH)),
                                 count_partition, count));
    for (size_t code = 0; code < CODES; code++) {
        seen += count[code] > 0;
        chi_square += count[code] > 0 ? gsl_pow_2((double)count[code] - EACH) / EACH : 0;
    }
    assert_int_equal(seen, 52);
    assert_true(gsl_cdf_chisq_Q(chi_square, 51) > 0.001);
}

static bool add_moments(void *user, const size_t *labels, size_t genes)
{
    double *sum = user, clusters = 0;
    for (size_t i = 0; i < genes; i++)
        clusters = fmax(clusters, (double)labels[i]);
    sum[0] += clusters;
    sum[1] += clusters * clusters;
    return true;
}

/* The mean and deviation come from ratios of Bell numbers. The tolerances are 4 standard errors. */
TEST(the_number_of_clusters_of_646_has_the_right_mean_and_spread)
{
    double sum[2] = {0};
    OK(tc_partition_draw_uniform(context, options_of("n-genes=646 draws=20000"), add_moments, sum));
    NEAR(sum[0] / 20000, 131.3205, 0.13);
    NEAR(sqrt(sum[1] / 20000 - gsl_pow_2(sum[0] / 20000)), 4.6348, 0.093);
}

/* The mean is near n / W(n) - 1, with Lambert's W, and the deviation is 32. */
TEST(sizes_from_1_to_100000_work)
{
    double one[2] = {0}, many[2] = {0};
    OK(tc_partition_draw_uniform(context, options_of("n-genes=1 draws=10"), add_moments, one));
    OK(tc_partition_draw_uniform(context, options_of("n-genes=100000 draws=16"), add_moments,
                                 many));
    NEAR(one[0], 10, 0);
    NEAR(many[0] / 16, 100000 / 9.284571 - 1, 32);
}

SUITE(CASE(the_52_partitions_of_5_are_equally_likely),
      CASE(the_number_of_clusters_of_646_has_the_right_mean_and_spread),
      CASE(sizes_from_1_to_100000_work))
