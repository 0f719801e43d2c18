#include "inference/partition/agreement.h"
#include "inference/partition/prior.h"
#include "support/support.h"

TEST(the_indices_are_those_of_counting_every_pair)
{
    enum {
        GENES = 70
    };
    tc_random random = tc_random_open(1, TC_STREAM_SIMULATE, 0);
    size_t a[GENES], b[GENES];
    double pairs[2][2] = {{0}};
    for (size_t i = 0; i < GENES; i++) {
        a[i] = i % 9 ? tc_random_below(&random, 5) : TC_NONE;
        b[i] = i % 3 ? a[i] : tc_random_below(&random, 7);
        for (size_t j = 0; j < i; j++)
            pairs[a[i] == a[j] && a[i] != TC_NONE][b[i] == b[j] && b[i] != TC_NONE]++;
    }
    double both = pairs[1][1], neither = pairs[0][0], only_a = pairs[1][0], only_b = pairs[0][1];
    double all = both + neither + only_a + only_b;
    tc_agreement x;
    OK(tc_agreement_measure(context, a, b, GENES, &x));
    NEAR(x.rand, (both + neither) / all, 1e-14);
    NEAR(x.pair_error, (only_a + only_b) / all, 1e-14);
    NEAR(x.jaccard, both / (all - neither), 1e-14);
    NEAR(x.fowlkes_mallows, both / sqrt((both + only_a) * (both + only_b)), 1e-14);
    NEAR(x.adjusted_rand,
         2 * (both * neither - only_a * only_b) /
             ((both + only_a) * (only_a + neither) + (both + only_b) * (only_b + neither)),
         1e-14);
}

TEST(files_are_matched_by_id_and_occurrence)
{
    const char *a = write_file("a.tsv", "gene\tk\nx\t1\ny\t1\nx\t2\nz\t2\nu\t0\nv\tNA\nextra\t1\n");
    const char *b = write_file(
        "b.csv", "id,class,note\nz,late,\nv,odd,\nx,early,\nu,odd,\nx,late,\ny,early,\n");
    tc_agreement x;
    OK(tc_partition_compare(context, a, b, NULL, &x));
    assert_int_equal(x.genes, 6);
    NEAR(x.jaccard, 2.0 / 3, 1e-14);
    CONTAINS(warnings, "the 6 genes that both files list");
    OK(tc_partition_compare(context, a, b, options_of("unassigned=group"), &x));
    assert_true(x.genes == 6 && x.adjusted_rand == 1);
    OK(tc_partition_compare(context, a, b, options_of("unassigned=drop"), &x));
    assert_true(x.genes == 4 && x.adjusted_rand == 1);
    REFUSED(tc_partition_compare(context, a, write_file("c.tsv", "gene\tk\nq\t1\n"), NULL, &x),
            "fewer than 2 genes in common");
}

static double rho_objective(double log_rho, double clusters, double genes)
{
    double rho = exp(log_rho);
    return (clusters + 1) * log_rho + lgamma(rho) - lgamma(genes + rho) - rho / 10;
}

TEST(the_fitted_rho_is_a_maximum)
{
    static const double clusters[] = {1, 12.5, 200};
    for (size_t i = 0; i < TC_COUNT(clusters); i++) {
        double best = tc_prior_fit(clusters[i], 200), top = rho_objective(best, clusters[i], 200);
        assert_true(top > rho_objective(best - 1e-3, clusters[i], 200));
        assert_true(top > rho_objective(best + 1e-3, clusters[i], 200));
    }
}

SUITE(CASE(the_indices_are_those_of_counting_every_pair),
      CASE(files_are_matched_by_id_and_occurrence), CASE(the_fitted_rho_is_a_maximum))
