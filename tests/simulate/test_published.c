/* The designs have the moments and the limits that the papers state. */
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "jobs/simulate/dudoit.h"
#include "jobs/simulate/published.h"
#include "options/options.h"
#include "support/support.h"

enum {
    TABLES = 40
};

/* Column `column` of the points labelled `label`, over many tables. */
static double *values(size_t design, size_t label, size_t column, size_t *count)
{
    tc_options *options = options_of("seed=1");
    double *value = NEW(double, (size_t)TABLES * 200);
    OK(tc_published_defaults(design, options));
    tc_settings settings = tc_options_parse(options);
    *count = 0;
    for (size_t table = 0; table < TABLES; table++) {
        tc_random random = tc_random_open(1, TC_STREAM_SIMULATE, table);
        tc_labelled_points drawn;
        OK(tc_published_draw(pool, design, &settings.simulation, &random, &drawn));
        for (size_t i = 0; i < drawn.points.rows; i++)
            if (drawn.labels[i] == label)
                value[(*count)++] = TC_AT(drawn.points, i, column);
    }
    return value;
}

TEST(means_and_deviations)
{
    static const struct {
        size_t design, label, column, size;
        double mean, variance;
    } cases[] = {{TC_DESIGN_DUDOIT1, 1, 9, 200, 0.5, 1.0 / 12},
                 {TC_DESIGN_DUDOIT1 + 1, 3, 1, 50, -3, 1},
                 {TC_DESIGN_DUDOIT1 + 4, 2, 2, 100, 10, 0.085 + 0.01},
                 {TC_DESIGN_DUDOIT1 + 5, 2, 6, 100, 0, 49},
                 {TC_DESIGN_DUDOIT1 + 6, 2, 0, 50, 2.5, 1},
                 {TC_DESIGN_DUDOIT1 + 7, 3, 1, 50, 2, 1},
                 {TC_DESIGN_SIX_CURVES, 1, 5, 10, 1.25, 0.25}};
    for (size_t i = 0; i < TC_COUNT(cases); i++) {
        size_t count;
        const double *value = values(cases[i].design, cases[i].label, cases[i].column, &count);
        double variance = cases[i].variance;
        assert_int_equal(count, TABLES * cases[i].size);
        NEAR(gsl_stats_mean(value, 1, count), cases[i].mean, 4 * sqrt(variance / (double)count));
        NEAR(gsl_stats_variance(value, 1, count), variance, 4 * variance * sqrt(2 / (double)count));
    }
    size_t count;
    const double *first = values(TC_DESIGN_DUDOIT1 + 7, 1, 0, &count),
                 *third = values(TC_DESIGN_DUDOIT1 + 7, 1, 2, &count);
    NEAR(gsl_stats_correlation(first, 1, third, 1, count), 0.5, 0.06);
}

TEST(members_are_within_two_deviations_and_scattered_points_beyond_three)
{
    for (size_t label = 0; label <= 14; label += 14) {
        size_t count;
        const double *x = values(TC_DESIGN_FOURTEEN_CLUSTERS, label, 0, &count);
        const double *y = values(TC_DESIGN_FOURTEEN_CLUSTERS, label, 1, &count);
        assert_int_equal(count, TABLES * (label ? 50 : 175));
        for (size_t i = 0; i < count; i++) {
            double deviations = hypot(x[i] - 15, y[i] - 45) / 1.4;
            assert_true(label ? deviations <= 2 : deviations > 3);
        }
    }
}

TEST(the_drawn_clusters_of_model_3_keep_their_distance)
{
    for (size_t table = 0; table < TABLES; table++) {
        tc_random random = tc_random_open(1, TC_STREAM_SIMULATE, table);
        tc_labelled_points drawn;
        OK(tc_dudoit_draw(pool, 3, &random, &drawn));
        assert_true(drawn.points.rows % 25 == 0 && drawn.labels[drawn.points.rows - 1] == 4);
        for (size_t a = 0; a < drawn.points.rows; a++)
            for (size_t b = 0; b < a; b++)
                assert_true(
                    drawn.labels[a] == drawn.labels[b] ||
                    tc_distance2(&TC_AT(drawn.points, a, 0), &TC_AT(drawn.points, b, 0), 10) >= 1);
    }
}

SUITE(CASE(means_and_deviations),
      CASE(members_are_within_two_deviations_and_scattered_points_beyond_three),
      CASE(the_drawn_clusters_of_model_3_keep_their_distance))
