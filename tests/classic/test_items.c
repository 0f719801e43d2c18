/* Imputation, and the way from a table to points. */
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>

#include "classic/helpers.h"
#include "inference/classic/impute.h"

enum {
    ROWS = 70,
    COLUMNS = 12
};

/* Over the columns that both rows have. */
static double correlation(tc_matrix m, size_t a, size_t b)
{
    double x[COLUMNS], y[COLUMNS];
    size_t shared = 0;
    for (size_t j = 0; j < COLUMNS; j++) {
        x[shared] = TC_AT(m, a, j);
        y[shared] = TC_AT(m, b, j);
        shared += isnan(x[shared] + y[shared]) ? 0 : 1;
    }
    return gsl_stats_correlation(x, 1, y, 1, shared);
}

TEST(a_gap_gets_the_mean_of_its_five_most_correlated_genes)
{
    tc_matrix given = normal_points(ROWS, COLUMNS, 1).points,
              filled = normal_points(ROWS, COLUMNS, 1).points;
    for (size_t i = 0; i < (size_t)ROWS * COLUMNS; i += 7)
        given.value[i] = filled.value[i] = NAN;
    OK(tc_impute_by_neighbours(context, filled, 5, false, 2));
    for (size_t i = 0; i < (size_t)ROWS * COLUMNS; i++) {
        double closeness[ROWS], expected = isnan(given.value[i]) ? 0 : given.value[i];
        size_t nearest[5];
        if (isnan(given.value[i])) {
            for (size_t other = 0; other < ROWS; other++)
                closeness[other] = isnan(TC_AT(given, other, i % COLUMNS))
                                       ? -2
                                       : correlation(given, i / COLUMNS, other);
            gsl_sort_largest_index(nearest, 5, closeness, 1, ROWS);
            for (size_t k = 0; k < 5; k++)
                expected += TC_AT(given, nearest[k], i % COLUMNS) / 5;
        }
        NEAR(filled.value[i], expected, 1e-12);
    }
}

static tc_items items_of(const char *table, const char *words)
{
    tc_settings settings = tc_options_parse(options_of(format("measure=euclidean %s", words)));
    tc_items items;
    OK(tc_items_build(pool, read_data(write_file("table.tsv", table)), &settings.classic, &items));
    return items;
}

static const double *point_of(const tc_items *items, const char *id)
{
    for (size_t i = 0; i < items->profile.rows; i++)
        if (strcmp(items->id[items->input[i]], id) == 0)
            return &TC_AT(items->space.points, i, 0);
    stop_test(__FILE__, __LINE__, "%s is not a point", id);
}

TEST(a_gene_is_imputed_at_its_own_level_and_size)
{
    static const char table[] = "gene\t0\t1\t2\t3\t4\t5\n"
                                "full\t1\t2\t4\t3\t7\tNA\ngappy\t110\t120\t140\t130\tNA\tNA\n"
                                "other\t5\t1\t0\t2\t1\tNA\nnone\tNA\tNA\tNA\tNA\tNA\tNA\n"
                                "flat\t2\t2\t2\t2\t2\tNA\nlone\tNA\tNA\tNA\tNA\tNA\t3\n";
    tc_items items = items_of(table, "scale=none neighbours=1");
    NEAR(point_of(&items, "gappy")[4], 170, 1e-10);
    NEAR(point_of(&items, "gappy")[5], 125, 1e-10);
    NEAR(point_of(&items, "lone")[2], 3, 0);
    assert_int_equal(items.profile.rows, 5);
    items = items_of(table, "scale=z");
    assert_true(items.status[3] == TC_GENE_EMPTY && items.status[4] == TC_GENE_CONSTANT &&
                items.status[5] == TC_GENE_TOO_SPARSE);
    NEAR(gsl_stats_sd(point_of(&items, "gappy"), 1, 6), 1, 1e-12);
}

/* The errors of the two means have variances 1 and 4, so the weights are 1.6 and 0.4. */
TEST(the_weighted_measure_divides_by_the_replicates_variance)
{
    tc_items items = items_of("gene\tt0_r1\tt0_r2\tt1_r1\tt1_r2\nx\t0\t2\t1\t5\ny\t4\t6\t9\t5\n",
                              "scale=none measure=weighted");
    NEAR(tc_distance2(point_of(&items, "x"), point_of(&items, "y"), 2), 1.6 * 16 + 0.4 * 16, 1e-12);
    NEAR(point_of(&items, "y")[1], 7 * sqrt(0.4), 1e-12);
}

/* Standardised, the arrays are (-1, 0, 1), (1, 0, -1) and (0, -1, 1): gene y varies least. */
TEST(samples_are_standardised_before_genes_are_chosen)
{
    tc_items items =
        items_of("gene\tliver\tlung\tskin\nx\t1\t30\t500\ny\t2\t20\t0\nz\t3\t10\t1000\n",
                 "by=samples standardize-arrays=yes most-variable=2");
    assert_true(items.profile.rows == 3 && items.profile.columns == 2);
    assert_string_equal(items.gene_id[0], "x");
    assert_string_equal(items.gene_id[1], "z");
    NEAR(point_of(&items, "lung")[0], 1, 1e-12);
    NEAR(point_of(&items, "lung")[1], -1, 1e-12);
    NEAR(point_of(&items, "skin")[0], 0, 1e-12);
}

SUITE(CASE(a_gap_gets_the_mean_of_its_five_most_correlated_genes),
      CASE(a_gene_is_imputed_at_its_own_level_and_size),
      CASE(the_weighted_measure_divides_by_the_replicates_variance),
      CASE(samples_are_standardised_before_genes_are_chosen))
