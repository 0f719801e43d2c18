/* The linkage on relevance probabilities, against a plain one on the whole matrix. */
#include "inference/tight/consensus.h"
#include "support/support.h"

enum {
    GENES = 70,
    CHAINS = 3,
    SWEEPS = 100,
    GROUP = 7
};

static double rp[GENES][GENES];

/* Each gene is mostly with its own group of seven, and otherwise with the next or alone. */
static tc_relevance noisy_draws(void)
{
    tc_random random = tc_random_open(2, TC_STREAM_SIMULATE, 0);
    tc_draws chain[CHAINS];
    tc_relevance relevance;
    memset(rp, 0, sizeof rp);
    for (size_t c = 0; c < CHAINS; c++) {
        OK(tc_draws_reserve(pool, GENES, SWEEPS, &chain[c]));
        for (; chain[c].count < SWEEPS; chain[c].count++) {
            tc_label *label = chain[c].label + chain[c].count * GENES;
            for (size_t gene = 0; gene < GENES; gene++) {
                double u = tc_random_uniform(&random), straying = 0.5 * (double)(gene % 11) / 10;
                label[gene] = (tc_label)(u < 0.05 ? 0 : 1 + gene / GROUP + (u < 0.05 + straying));
            }
            for (size_t a = 0; a < GENES; a++)
                for (size_t b = 0; b < GENES; b++)
                    rp[a][b] += label[a] && label[a] == label[b] ? 1.0 / (CHAINS * SWEEPS) : 0;
        }
    }
    OK(tc_relevance_build(pool, chain, CHAINS, 1, &relevance));
    return relevance;
}

static double mean_between(const size_t *label, size_t x, size_t y)
{
    double sum = 0, pairs = 0;
    for (size_t a = 0; a < GENES; a++) {
        for (size_t b = 0; label[a] == x && b < GENES; b++) {
            sum += label[b] == y ? rp[a][b] : 0;
            pairs += label[b] == y;
        }
    }
    return pairs > 0 ? sum / pairs : 0;
}

/* Joins the closest two groups for as long as they reach `least`. */
static void plain_linkage(double least, size_t *label)
{
    for (;;) {
        size_t into = TC_NONE, from = TC_NONE;
        double most = least;
        for (size_t x = 0; x < GENES; x++) {
            for (size_t y = 0; y < x; y++) {
                double mean = mean_between(label, x, y);
                if (mean >= most) {
                    most = mean;
                    into = y;
                    from = x;
                }
            }
        }
        if (into == TC_NONE)
            return;
        for (size_t gene = 0; gene < GENES; gene++)
            label[gene] = label[gene] == from ? into : label[gene];
    }
}

static void assert_same_groups(const size_t *x, const size_t *y)
{
    for (size_t a = 0; a < GENES; a++) {
        assert_int_equal(x[a] == TC_NONE, y[a] == TC_NONE);
        for (size_t b = 0; b < a; b++)
            assert_int_equal(x[a] == x[b], y[a] == y[b]);
    }
}

TEST(it_is_average_linkage_on_the_included_genes)
{
    static const double cuts[] = {0.7, 0.5, 0.1};
    tc_relevance relevance = noisy_draws();
    bool included[GENES];
    size_t found[GENES], expected[GENES];
    for (size_t i = 0; i < TC_COUNT(cuts); i++) {
        for (size_t gene = 0; gene < GENES; gene++) {
            included[gene] = gene % 9 != 0;
            expected[gene] = included[gene] ? gene : TC_NONE;
        }
        plain_linkage(cuts[i], expected);
        OK(tc_consensus_find(context, &relevance,
                             &(tc_consensus){included, NULL, cuts[i], GENES, 2}, found));
        assert_same_groups(found, expected);
    }
}

TEST(a_group_that_must_stay_whole_does)
{
    tc_relevance relevance = noisy_draws();
    size_t whole[GENES], found[GENES], expected[GENES];
    for (size_t gene = 0; gene < GENES; gene++) {
        whole[gene] = gene == 1 || gene == 2 || gene == 60 ? 0 : TC_NONE;
        expected[gene] = whole[gene] == 0 ? 1 : gene;
    }
    plain_linkage(0.3, expected);
    OK(tc_consensus_find(context, &relevance, &(tc_consensus){NULL, whole, 0.3, GENES, 2}, found));
    assert_same_groups(found, expected);

    OK(tc_consensus_find(context, &relevance, &(tc_consensus){NULL, whole, 0.3, 30, 2}, found));
    assert_true(found[1] == found[2] && found[1] == found[60]);
}

TEST(with_too_many_genes_the_sure_pairs_are_still_right)
{
    tc_relevance relevance = noisy_draws();
    size_t found[GENES], sure = 0;
    OK(tc_consensus_find(context, &relevance, &(tc_consensus){NULL, NULL, 0.4, 50, 2}, found));
    for (size_t a = 0; a < GENES; a++) {
        for (size_t b = 0; b < a; b++) {
            assert_true(rp[a][b] < 0.75 || found[a] == found[b]);
            assert_true(a / GROUP < b / GROUP + 3 || found[a] != found[b]);
            sure += rp[a][b] >= 0.75;
        }
    }
    assert_true(sure >= 10);
}

SUITE(CASE(it_is_average_linkage_on_the_included_genes), CASE(a_group_that_must_stay_whole_does),
      CASE(with_too_many_genes_the_sure_pairs_are_still_right))
