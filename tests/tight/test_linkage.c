#include <gsl/gsl_statistics_double.h>

#include "inference/tight/linkage.h"
#include "support/support.h"

enum {
    ROWS = 40,
    COLUMNS = 5
};

/* Joins the two groups with the highest weighted mean correlation, and returns that. */
static double join_best(tc_matrix points, const double *weight, size_t *label)
{
    double sum[ROWS][ROWS] = {{0}}, mass[ROWS][ROWS] = {{0}}, most = -INFINITY;
    size_t into = 0, from = 0;
    for (size_t i = 0; i < ROWS; i++) {
        for (size_t j = 0; j < ROWS; j++) {
            mass[label[i]][label[j]] += weight[i] * weight[j];
            sum[label[i]][label[j]] +=
                weight[i] * weight[j] *
                gsl_stats_correlation(&TC_AT(points, i, 0), 1, &TC_AT(points, j, 0), 1, COLUMNS);
        }
    }
    for (size_t a = 0; a < ROWS; a++) {
        for (size_t b = 0; b < a; b++) {
            if (mass[a][b] > 0 && sum[a][b] / mass[a][b] > most) {
                most = sum[a][b] / mass[a][b];
                into = a;
                from = b;
            }
        }
    }
    for (size_t i = 0; i < ROWS; i++)
        label[i] = label[i] == from ? into : label[i];
    return most;
}

static void assert_same_partition(const size_t *a, const size_t *b)
{
    for (size_t i = 0; i < ROWS; i++)
        for (size_t j = 0; j < i; j++)
            assert_int_equal(a[i] == a[j], b[i] == b[j]);
}

TEST(linkage_is_the_textbook_algorithm)
{
    tc_random random = tc_random_open(2, TC_STREAM_SIMULATE, 0);
    tc_matrix points = random_points(ROWS, COLUMNS, &random);
    size_t naive[ROWS], fast[ROWS];
    double weight[ROWS];
    for (size_t i = 0; i < ROWS; i++) {
        naive[i] = i;
        weight[i] = (double)(1 + tc_random_below(&random, 9));
    }
    for (size_t groups = ROWS - 1; groups > 0; groups--) {
        double height = join_best(points, weight, naive);
        OK(tc_linkage_by_correlation(context, points, weight, groups, 0, fast));
        assert_same_partition(naive, fast);
        OK(tc_linkage_by_correlation(context, points, weight, 0, height - 1e-9, fast));
        assert_same_partition(naive, fast);
    }
}

SUITE(CASE(linkage_is_the_textbook_algorithm))
