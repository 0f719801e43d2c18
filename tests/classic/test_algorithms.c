/* The fast forms against the slow, obvious ones. */
#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>

#include "classic/helpers.h"
#include "inference/classic/choose.h"
#include "inference/classic/clest.h"
#include "inference/classic/group_distances.h"
#include "inference/classic/mixture.h"
#include "inference/classic/pam.h"
#include "inference/classic/reference.h"

TEST(a_tree_is_the_same_without_its_matrix)
{
    enum {
        POINTS = 150
    };
    static const size_t stored[] = {POINTS, 40, 0};
    tc_space space = normal_points(POINTS, 3, 1);
    for (tc_linkage linkage = TC_LINKAGE_COMPLETE; linkage <= TC_LINKAGE_WARD; linkage++) {
        double height[TC_COUNT(stored)][POINTS - 1];
        for (size_t way = 0; way < TC_COUNT(stored); way++) {
            tc_join joins[POINTS - 1];
            OK(tc_joins_by_neighbours(context, space, linkage, stored[way], joins));
            for (size_t i = 0; i < POINTS - 1; i++)
                height[way][i] = joins[i].height;
            gsl_sort(height[way], 1, POINTS - 1);
            for (size_t i = 0; i < POINTS - 1; i++)
                NEAR(height[way][i], height[0][i], 1e-10);
        }
    }
}

static double total_dissimilarity(tc_space space, const size_t *medoids, size_t k)
{
    double total = 0;
    for (size_t i = 0; i < space.points.rows; i++) {
        double least = INFINITY;
        for (size_t m = 0; m < k; m++)
            least = fmin(least, square_between(space, i, medoids[m]));
        total += sqrt(least);
    }
    return total;
}

TEST(no_swap_improves_pam_without_a_matrix)
{
    tc_space space = normal_points(70, 3, 2);
    tc_distances distances;
    size_t k = 7, medoids[7], labels[70];
    OK(tc_distances_open(pool, space, false, &distances));
    OK(tc_pam_build(context, &distances, &k, medoids));
    double built = total_dissimilarity(space, medoids, k);
    OK(tc_pam_swap(context, &distances, k, medoids, labels));
    double least = total_dissimilarity(space, medoids, k);
    assert_true(least < built);
    for (size_t m = 0; m < k; m++) {
        size_t own = medoids[m];
        for (medoids[m] = 0; medoids[m] < 70; medoids[m]++)
            assert_true(total_dissimilarity(space, medoids, k) >= least - 1e-8);
        medoids[m] = own;
    }
}

TEST(cast_leaves_each_gene_where_it_correlates_best)
{
    tc_space rows = normal_points(80, 5, 3), shapes;
    OK(tc_space_of_correlation(pool, rows.points, &shapes));
    tc_findings found = clustered(shapes, TC_METHOD_CAST, "threshold=0.5");
    assert_in_range(found.clusters, 4, 20);
    for (size_t i = 0; i < 80; i++) {
        double sum[80] = {0}, size[80] = {0};
        for (size_t j = 0; j < 80; j++) {
            sum[found.labels[j]] += gsl_stats_correlation(&TC_AT(rows.points, i, 0), 1,
                                                          &TC_AT(rows.points, j, 0), 1, 5);
            size[found.labels[j]]++;
        }
        for (size_t c = 0; c < found.clusters; c++)
            assert_true(sum[c] / size[c] <= sum[found.labels[i]] / size[found.labels[i]] + 1e-9);
    }
    for (size_t k = 1; k <= 9; k += 4)
        assert_int_equal(clustered(shapes, TC_METHOD_CAST, format("k=%zu", k)).clusters, k);
}

/* The two pairs correlate by 0.6 with each other. */
TEST(the_threshold_of_cast_is_a_correlation)
{
    double value[] = {1, -1, 0, 0, 2, -2, 0, 0, 3, -3, 4, -4, 6, -6, 8, -8};
    tc_space shapes;
    OK(tc_space_of_correlation(pool, (tc_matrix){4, 4, value}, &shapes));
    assert_int_equal(clustered(shapes, TC_METHOD_CAST, "threshold=0.59").clusters, 1);
    assert_int_equal(clustered(shapes, TC_METHOD_CAST, "threshold=0.61").clusters, 2);
}

/* (a, b) becomes (a, b, a + b), which stretches areas by sqrt(3). Three variances can then give any
 * covariance in which a and b fall against each other, so a diagonal model equals a full one. */
TEST(a_column_that_follows_from_others_only_rescales_the_density)
{
    tc_space flat = normal_points(60, 2, 4), lifted = normal_points(60, 3, 4);
    for (size_t i = 0; i < 60; i++) {
        TC_AT(flat.points, i, 1) -= 0.7 * TC_AT(flat.points, i, 0);
        TC_AT(flat.points, i, 0) += i < 25 ? 9 : 0;
        TC_AT(lifted.points, i, 0) = TC_AT(flat.points, i, 0);
        TC_AT(lifted.points, i, 1) = TC_AT(flat.points, i, 1);
        TC_AT(lifted.points, i, 2) = TC_AT(flat.points, i, 0) + TC_AT(flat.points, i, 1);
    }
    for (tc_covariance model = TC_COVARIANCE_EEI; model <= TC_COVARIANCE_VVV; model++) {
        const char *name = tc_covariance_name(model);
        const char *full = *name == 'E' ? "k=2 covariance=EEE" : "k=2 covariance=VVV";
        NEAR(clustered(lifted, TC_METHOD_GMM, format("k=2 covariance=%s", name)).bic,
             clustered(flat, TC_METHOD_GMM, full).bic - 60 * log(3), 1e-4);
    }
    tc_findings found = clustered(lifted, TC_METHOD_GMM, "max-k=4");
    assert_int_equal(found.clusters, 2);
    CONTAINS(found.note, "in the 2 dimensions");
}

TEST(on_centred_rows_a_diagonal_model_lies_between_the_spherical_and_the_full)
{
    static const char *const models[] = {"EII", "EEI", "EEE"};
    tc_space shapes;
    double before = -INFINITY;
    OK(tc_space_of_correlation(pool, normal_points(200, 7, 8).points, &shapes));
    for (size_t i = 0; i < TC_COUNT(models); i++) {
        tc_findings found =
            clustered(shapes, TC_METHOD_GMM, format("k=1 covariance=%s", models[i]));
        assert_true(found.objective > before);
        before = found.objective;
    }
}

TEST(a_mixture_finds_long_clusters_side_by_side)
{
    tc_space space = normal_points(200, 2, 5);
    size_t truth[200];
    for (size_t i = 0; i < 200; i++) {
        double along = 20 * TC_AT(space.points, i, 0), across = TC_AT(space.points, i, 1);
        truth[i] = i % 2;
        TC_AT(space.points, i, 0) = along;
        TC_AT(space.points, i, 1) = along + across + 10 * (double)truth[i];
    }
    tc_findings found = clustered(space, TC_METHOD_GMM, "max-k=4");
    assert_string_equal(found.covariance, "EEE");
    NEAR(adjusted_rand(found.labels, truth, 200), 1, 0);
}

/* The second column is too noisy to count, though it puts each test point nearer the other class.
 */
TEST(dlda_weighs_columns_by_their_pooled_variance)
{
    double learning[] = {-0.1, -100, 0.1, 100, 0.9, -80, 1.1, 120}, test[] = {0.2, 20, 0.8, 0};
    size_t predicted[2];
    OK(tc_dlda_predict(context, (tc_matrix){4, 2, learning}, (size_t[]){0, 0, 1, 1}, 2,
                       (tc_matrix){2, 2, test}, predicted));
    assert_memory_equal(predicted, ((size_t[]){0, 1}), sizeof predicted);
}

TEST(principal_scores_keep_distances_and_do_not_correlate)
{
    for (size_t columns = 4; columns <= 20; columns += 16) {
        tc_space space = normal_points(9, columns, 6), scores = {0};
        OK(tc_principal_scores(pool, space.points, &scores.points));
        for (size_t i = 1; i < 9; i++)
            NEAR(square_between(scores, i, i - 1), square_between(space, i, i - 1), 1e-10);
        size_t stride = scores.points.columns;
        NEAR(gsl_stats_correlation(scores.points.value, stride, scores.points.value + 1, stride, 9),
             0, 1e-10);
    }
}

TEST(a_permuted_reference_keeps_each_column)
{
    tc_space space = normal_points(30, 2, 7), reference;
    tc_random random = tc_random_open(1, TC_STREAM_CHOOSE_K, 0);
    OK(tc_reference_draw(pool, space, TC_REFERENCE_PERMUTATION, &random, &reference));
    assert_memory_not_equal(space.points.value, reference.points.value, 60 * sizeof(double));
    for (size_t j = 0; j < 2; j++) {
        gsl_sort(space.points.value + j, 2, 30);
        gsl_sort(reference.points.value + j, 2, 30);
    }
    assert_memory_equal(space.points.value, reference.points.value, 60 * sizeof(double));
}

SUITE(CASE(a_tree_is_the_same_without_its_matrix), CASE(no_swap_improves_pam_without_a_matrix),
      CASE(cast_leaves_each_gene_where_it_correlates_best),
      CASE(the_threshold_of_cast_is_a_correlation),
      CASE(a_column_that_follows_from_others_only_rescales_the_density),
      CASE(on_centred_rows_a_diagonal_model_lies_between_the_spherical_and_the_full),
      CASE(a_mixture_finds_long_clusters_side_by_side),
      CASE(dlda_weighs_columns_by_their_pooled_variance),
      CASE(principal_scores_keep_distances_and_do_not_correlate),
      CASE(a_permuted_reference_keeps_each_column))
