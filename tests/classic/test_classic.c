#include <gsl/gsl_statistics_double.h>

#include "classic/kmeans.h"
#include "classic/linkage.h"
#include "support/support.h"

enum {
    ROWS = 40,
    COLUMNS = 5
};

static tc_matrix random_points(tc_random *random)
{
    tc_matrix points = {ROWS, COLUMNS, NEW(double, (size_t)ROWS *COLUMNS)};
    for (size_t i = 0; i < points.rows * points.columns; i++)
        points.value[i] = tc_random_normal(random);
    return points;
}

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
    tc_matrix points = random_points(&random);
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

static double within_squares(tc_matrix points, const size_t *label)
{
    double total = 0;
    for (size_t i = 0; i < ROWS; i++) {
        double size = 0, sum = 0;
        for (size_t j = 0; j < ROWS; j++) {
            size += label[i] == label[j];
            sum += label[i] == label[j]
                       ? tc_distance2(&TC_AT(points, i, 0), &TC_AT(points, j, 0), COLUMNS)
                       : 0;
        }
        total += sum / (2 * size);
    }
    return total;
}

TEST(no_transfer_improves_kmeans)
{
    tc_random random = tc_random_open(3, TC_STREAM_SIMULATE, 0);
    tc_matrix points = random_points(&random);
    size_t label[ROWS];
    OK(tc_kmeans(context, points, 6, 100, &random, label));
    double least = within_squares(points, label);
    for (size_t i = 0; i < ROWS; i++) {
        size_t own = label[i];
        for (label[i] = 0; label[i] < 6; label[i]++)
            assert_true(within_squares(points, label) >= least - 1e-9);
        label[i] = own;
    }
}

TEST(kmeans_takes_more_groups_than_distinct_points)
{
    tc_random random = tc_random_open(4, TC_STREAM_SIMULATE, 0);
    size_t label[4];
    OK(tc_kmeans(context, (tc_matrix){4, 1, (double[]){1, 5, 1, 5}}, 9, 10, &random, label));
    assert_memory_equal(label, ((size_t[]){0, 1, 0, 1}), sizeof label);
}

SUITE(CASE(linkage_is_the_textbook_algorithm), CASE(no_transfer_improves_kmeans),
      CASE(kmeans_takes_more_groups_than_distinct_points))
