/* The fast ways of counting relevance, against a count over every pair and draw. The sizes pass the
 * blocks, tiles and batches of those ways, and are multiples of none. */
#include "inference/tight/nearest.h"
#include "inference/tight/pair_means.h"
#include "inference/tight/partners.h"
#include "support/support.h"

enum {
    GENES = 410,
    CHAINS = 3,
    SWEEPS = 91,
    DRAWS = CHAINS * SWEEPS,
    KINDS = 9,
    THREADS = 3
};

static tc_draws chain[CHAINS];
static size_t together[GENES][GENES];

static size_t plain_count(size_t a, size_t b, size_t first_chain, size_t end_chain)
{
    size_t count = 0;
    for (size_t c = first_chain; c < end_chain; c++)
        for (const tc_label *at = chain[c].label; at < chain[c].label + (size_t)SWEEPS * GENES;
             at += GENES)
            count += at[a] != 0 && at[a] == at[b];
    return count;
}

/* Genes stray from their kind at rates from 0 to 70%. Labels change from draw to draw, and in some
 * draws two kinds are one cluster. */
static tc_relevance straying_draws(void)
{
    /* Some are alike in their lowest byte, or a row of bytes apart. */
    static const tc_label label_of[KINDS] = {1, 2, 254, 255, 256, 257, 508, 509, 512};
    tc_random random = tc_random_open(5, TC_STREAM_SIMULATE, 0);
    for (size_t c = 0; c < CHAINS; c++) {
        OK(tc_draws_reserve(pool, GENES, SWEEPS, &chain[c]));
        for (; chain[c].count < SWEEPS; chain[c].count++) {
            size_t shift = tc_random_below(&random, KINDS), lowest = tc_random_below(&random, 2);
            for (size_t gene = 0; gene < GENES; gene++) {
                double u = tc_random_uniform(&random), rate = 0.7 * (double)gene / GENES;
                size_t kind = gene % KINDS + (u < rate ? 1 + tc_random_below(&random, 2) : 0);
                chain[c].label[chain[c].count * GENES + gene] =
                    (tc_label)(u < rate / 5 ? 0 : label_of[(TC_MAX(kind, lowest) + shift) % KINDS]);
            }
        }
    }
    for (size_t a = 0; a < GENES; a++)
        for (size_t b = 0; b <= a; b++)
            together[a][b] = together[b][a] = plain_count(a, b, 0, CHAINS);

    tc_relevance relevance;
    OK(tc_relevance_build(pool, chain, CHAINS, THREADS, &relevance));
    return relevance;
}

static bool note_partner(void *counts, size_t partner, size_t count)
{
    size_t *noted = (size_t *)counts + partner;
    assert_int_equal(*noted, 0);
    *noted = count + 1;
    return true;
}

TEST(the_partners_are_just_the_genes_that_reach_the_probability)
{
    tc_relevance relevance = straying_draws();
    for (int percent = 0; percent <= 100; percent += 10) {
        tc_partners partners;
        bool selected[GENES];
        OK(tc_partners_index(pool, &relevance, percent / 100.0, THREADS, &partners));
        OK(tc_partners_select(context, &relevance, percent / 100.0, THREADS, selected));

        for (size_t a = 0; a < GENES; a++) {
            size_t noted[GENES] = {0};
            bool any = false;
            assert_true(tc_partners_visit(&partners, a, note_partner, noted));
            for (size_t b = 0; b < GENES; b++) {
                bool partner = a != b && 100 * together[a][b] >= (size_t)percent * DRAWS;
                assert_int_equal(noted[b], partner ? together[a][b] + 1 : 0);
                any = any || partner;
            }
            assert_int_equal(selected[a], any);
        }
    }
}

/* More genes than 64 blocks hold, in pairs whose labels differ from others' only above the lowest
 * byte. A pair is apart in the first draw, and so in different blocks, and a fifth of them in the
 * second too. */
TEST(partners_are_found_across_many_blocks_and_labels)
{
    enum {
        PAIRS = 2300,
        FEW = 4
    };
    tc_draws draws;
    OK(tc_draws_reserve(pool, (size_t)2 * PAIRS, FEW, &draws));
    for (; draws.count < FEW; draws.count++) {
        for (size_t gene = 0; gene < draws.genes; gene++) {
            bool apart = draws.count == 0 || (draws.count == 1 && gene % 5 == 0);
            draws.label[draws.count * draws.genes + gene] =
                (tc_label)(1 + (apart ? gene : gene % PAIRS));
        }
    }

    tc_relevance relevance;
    static bool selected[2 * PAIRS];
    OK(tc_relevance_build(pool, &draws, 1, THREADS, &relevance));
    OK(tc_partners_select(context, &relevance, 0.75, THREADS, selected));
    for (size_t gene = 0; gene < draws.genes; gene++)
        assert_int_equal(selected[gene], gene % 5 != 0);
}

/* Some genes are in no unit, 60 units have several, and the other units have one. */
static tc_groups mixed_units(size_t *unit_of)
{
    tc_groups units;
    size_t count = 0, number[GENES + 60];
    memset(number, 0, sizeof number);
    for (size_t gene = 0; gene < GENES; gene++) {
        size_t key = gene % 2 ? GENES + gene / 2 % 60 : gene;
        if (gene % 20 != 0 && number[key] == 0)
            number[key] = ++count;
        unit_of[gene] = gene % 20 == 0 ? TC_NONE : number[key] - 1;
    }
    OK(tc_groups_build(pool, unit_of, GENES, &units));
    return units;
}

static double plain_mean(const tc_groups *units, size_t a, size_t b)
{
    double sum = 0;
    for (size_t i = 0; i < tc_groups_size(units, a); i++)
        for (size_t k = 0; k < tc_groups_size(units, b); k++)
            sum += (double)together[tc_groups_members(units, a)[i]][tc_groups_members(units, b)[k]];
    return sum / (double)(tc_groups_size(units, a) * tc_groups_size(units, b) * DRAWS);
}

TEST(the_means_between_units_are_those_of_their_pairs)
{
    tc_relevance relevance = straying_draws();
    size_t unit_of[GENES], draw[DRAWS];
    tc_groups units = mixed_units(unit_of);
    tc_dendrogram tree;
    for (size_t d = 0; d < DRAWS; d++)
        draw[d] = DRAWS - 1 - d;
    OK(tc_pair_means_measure(pool, &relevance, &units, draw, DRAWS, THREADS, &tree));
    for (size_t a = 0; a < units.count; a++)
        for (size_t b = 0; b < a; b++)
            NEAR(*tc_dendrogram_between(&tree, a, b), plain_mean(&units, a, b), 1e-6);
}

TEST(membership_and_neighbours_are_sums_over_pairs)
{
    enum {
        CLUSTERS = 70
    };
    static double table[GENES][CLUSTERS];
    tc_relevance relevance = straying_draws();
    size_t cluster_of[GENES];
    double *membership[GENES], *neighbours;
    tc_groups clusters;
    for (size_t gene = 0; gene < GENES; gene++) {
        cluster_of[gene] = gene < 330 ? gene % CLUSTERS : TC_NONE;
        membership[gene] = table[gene];
    }
    OK(tc_groups_build(pool, cluster_of, GENES, &clusters));
    OK(tc_relevance_membership(context, &relevance, cluster_of, THREADS, membership));
    OK(tc_relevance_neighbours(pool, &relevance, &clusters, THREADS, &neighbours));

    for (size_t k = 0; k < CLUSTERS; k++) {
        size_t size = tc_groups_size(&clusters, k), all = 0;
        for (size_t gene = 0; gene < GENES; gene++) {
            size_t sum = 0;
            for (size_t other = 0; other < GENES; other++)
                sum += cluster_of[other] == k && other != gene ? together[gene][other] : 0;
            size_t others = size - (cluster_of[gene] == k);
            NEAR(table[gene][k], (double)sum / (double)(others * DRAWS), 1e-12);
            all += sum;
        }
        NEAR(neighbours[k], (double)all / (double)(size * DRAWS), 1e-10);
    }
}

/* Counts are kept in 16 bits along the way. */
TEST(a_huge_cluster_and_a_long_chain_are_counted_whole)
{
    enum {
        MANY = 70000
    };
    static tc_label ones[2 * MANY];
    static size_t cluster_of[MANY], nearest[MANY];
    static double probability[MANY];
    tc_relevance relevance;
    for (size_t i = 0; i < TC_COUNT(ones); i++)
        ones[i] = 1;

    OK(tc_relevance_build(pool, &(tc_draws){.genes = 2, .count = MANY, .label = ones}, 1, 1,
                          &relevance));
    assert_int_equal(tc_relevance_count(&relevance, 0, 1, 0), MANY);

    OK(tc_relevance_build(pool, &(tc_draws){.genes = MANY, .count = 2, .label = ones}, 1, 1,
                          &relevance));
    OK(tc_relevance_nearest(context, &relevance, cluster_of, THREADS, nearest, probability));
    NEAR(probability[MANY - 1], 1, 1e-15);
}

SUITE(CASE(the_partners_are_just_the_genes_that_reach_the_probability),
      CASE(partners_are_found_across_many_blocks_and_labels),
      CASE(the_means_between_units_are_those_of_their_pairs),
      CASE(membership_and_neighbours_are_sums_over_pairs),
      CASE(a_huge_cluster_and_a_long_chain_are_counted_whole))
