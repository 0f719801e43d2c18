#include "inference/classic/kmeans.h"
#include "support/support.h"

enum {
    ROWS = 40,
    COLUMNS = 5
};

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
    tc_matrix points = random_points(ROWS, COLUMNS, &random);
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

SUITE(CASE(no_transfer_improves_kmeans), CASE(kmeans_takes_more_groups_than_distinct_points))
