/* The tables against their definitions, with the full relevance matrix counted from the draws. */
#include <gsl/gsl_math.h>

#include "inference/tight/halves.h"
#include "inference/tight/null.h"
#include "inference/tight/trim.h"
#include "support/support.h"

enum {
    ROWS = 150
};
static double rp[ROWS][ROWS];

static tc_run *loose_run(const char *words)
{
    tc_run *run =
        finished(simulated("planted", format("n-genes=%d noise=0.9 missing=0.03", ROWS), NULL),
                 format("chains=3 warmup=100 sweeps=150 %s", words));
    const tc_sample *sample = &run->record.archive.sample;
    const size_t *row = run->record.profiles.row;
    memset(rp, 0, sizeof rp);
    for (size_t draw = 0; draw < 450; draw++) {
        const tc_label *label = sample->chain[draw % 3].label + draw / 3 * ROWS;
        for (size_t a = 0; a < ROWS; a++)
            for (size_t b = 0; b < ROWS; b++)
                rp[row[a]][row[b]] += a != b && label[a] == label[b] && label[a] ? 1.0 / 450 : 0;
    }
    return run;
}

static bool is_core(const tc_run *run, size_t row, size_t cluster)
{
    return tc_run_gene(run, row)->cluster == cluster &&
           tc_run_gene(run, row)->status == TC_GENE_TIGHT;
}

static double mean_rp(const tc_run *run, size_t row, size_t cluster)
{
    double sum = 0, others = 0;
    for (size_t other = 0; other < ROWS; other++) {
        sum += is_core(run, other, cluster) ? rp[row][other] : 0;
        others += is_core(run, other, cluster) && other != row;
    }
    return sum / others;
}

static double dense_r2(const tc_run *run, size_t cluster)
{
    const double *fit = run->record.summary.curve[cluster - 1].fit;
    double left = 0, total = 0;
    tc_matrix means;
    OK(tc_profiles_cell_means(pool, &run->record.profiles, &means));
    /* A sum of squares about a mean is one of differences between pairs, over their number. */
    for (size_t gene = 0; gene < ROWS; gene++) {
        const double *y = &TC_AT(means, gene, 0);
        double seen = 0, own_left = 0, own_total = 0;
        for (size_t s = 0; s < means.columns; s++) {
            seen += !isnan(y[s]);
            for (size_t t = 0; t < s; t++) {
                own_left += isnan(y[s] + y[t]) ? 0 : gsl_pow_2(y[s] - y[t] - fit[s] + fit[t]);
                own_total += isnan(y[s] + y[t]) ? 0 : gsl_pow_2(y[s] - y[t]);
            }
        }
        left += is_core(run, run->record.profiles.row[gene], cluster) ? own_left / seen : 0;
        total += is_core(run, run->record.profiles.row[gene], cluster) ? own_total / seen : 0;
    }
    return 1 - left / total;
}

static double strength(const tc_run *run, size_t cluster)
{
    double core = 0, outsiders = 0;
    for (size_t row = 0; row < ROWS; row++) {
        core += is_core(run, row, cluster);
        for (size_t other = 0; is_core(run, row, cluster) && other < ROWS; other++)
            outsiders += is_core(run, other, cluster) ? 0 : rp[row][other];
    }
    return dense_r2(run, cluster) * tc_run_cluster(run, cluster)->log_evidence /
           (core + outsiders / core + 10);
}

static double rank_key(const tc_run *run, size_t cluster)
{
    return run->record.settings.selection.rank_by == TC_RANK_BY_EVIDENCE
               ? tc_run_cluster(run, cluster)->log_evidence
               : strength(run, cluster);
}

static void check_tables(const tc_run *run, double eta, size_t min_size)
{
    size_t clusters = tc_run_describe(run)->clusters, selected = 0;
    assert_true(clusters >= 3 && tc_run_describe(run)->clustered < ROWS);
    for (size_t row = 0; row < ROWS; row++) {
        const tc_gene_result *gene = tc_run_gene(run, row);
        double top = 0;
        for (size_t other = 0; other < ROWS; other++)
            top = fmax(top, rp[row][other]);
        selected += top >= eta - 1e-9;
        NEAR(gene->probability, mean_rp(run, row, gene->nearest), 1e-9);
        assert_true(gene->family >= 1 && (gene->cluster == 0 || gene->cluster == gene->nearest));
        assert_true(gene->status != TC_GENE_TIGHT || gene->probability >= eta - 1e-9);
        for (size_t k = 1; gene->cluster == 0 && k <= clusters; k++)
            assert_true(mean_rp(run, row, k) <= gene->probability + 1e-9);
    }
    assert_int_equal(run->record.summary.selected, selected);
    for (size_t k = 1; k <= clusters; k++) {
        const tc_cluster_result *cluster = tc_run_cluster(run, k);
        size_t size = 0, core = 0;
        double sum = 0;
        for (size_t row = 0; row < ROWS; row++) {
            size += tc_run_gene(run, row)->cluster == k;
            core += is_core(run, row, k);
            sum += is_core(run, row, k) ? mean_rp(run, row, k) : 0;
            assert_true(tc_run_gene(run, row)->cluster != k ||
                        tc_run_gene(run, row)->family == cluster->family);
        }
        assert_true(cluster->size == size && core >= min_size && cluster->r2 >= 0.3);
        NEAR(cluster->mean_rp, sum / (double)core, 1e-9);
        NEAR(cluster->strength, strength(run, k), 1e-9);
        NEAR(cluster->r2, dense_r2(run, k), 1e-9);
        assert_true(k == 1 || rank_key(run, k) <= rank_key(run, k - 1));
    }
}

TEST(the_tables_follow_their_definitions)
{
    tc_run *run = loose_run("");
    check_tables(run, 0.75, 3);
    OK(tc_run_summarize(run, options_of("eta=0.6 min-size=8 families=2 rank-by=evidence")));
    check_tables(run, 0.6, 8);
    assert_int_equal(tc_run_describe(run)->families, 2);
}

/* Which eta has a loose member hangs on the draws, and so on the processor's rounding. */
TEST(without_trimming_loose_members_stay)
{
    tc_run *run = loose_run("");
    size_t loose = 0;
    for (int percent = 70; percent < 100; percent += 5) {
        OK(tc_run_summarize(run, options_of(format("eta=0.%d trim=yes min-r2=0", percent))));
        size_t trimmed = tc_run_describe(run)->clustered;
        OK(tc_run_summarize(run, options_of("trim=no")));
        bool any_loose = false;
        for (size_t row = 0; row < ROWS; row++) {
            size_t cluster = tc_run_gene(run, row)->cluster;
            any_loose =
                any_loose || (cluster && mean_rp(run, row, cluster) < percent / 100.0 - 1e-9);
        }
        assert_true(any_loose ? tc_run_describe(run)->clustered > trimmed
                              : tc_run_describe(run)->clustered == trimmed);
        loose += tc_run_describe(run)->clustered - trimmed;
    }
    assert_true(loose > 0);
}

TEST(a_kept_gene_is_placed_but_not_counted)
{
    tc_run *run = loose_run("");
    size_t loose = 0, tight = 0;
    while (tc_run_gene(run, loose)->cluster || tc_run_gene(run, loose)->probability < 0.6)
        loose++;
    while (tc_run_gene(run, tight)->cluster != 1)
        tight++;
    const char *list =
        write_file("keep.txt", format("gene\ng%zu\ng%zu\nnobody\n", loose + 1, tight + 1));
    OK(tc_run_summarize(run, options_of(format("keep=%s", list))));
    check_tables(run, 0.75, 3);
    assert_true(tc_run_gene(run, loose)->status == TC_GENE_KEPT &&
                tc_run_gene(run, loose)->cluster > 0);
    assert_int_equal(tc_run_gene(run, tight)->status, TC_GENE_TIGHT);
    CONTAINS(warnings, "1 id is not in the data or set aside, such as \"nobody\"");
    REFUSED(
        tc_run_summarize(run, options_of(format("keep=%s", write_file("none.txt", "nobody\n")))),
        "line 1: \"nobody\" is not a gene");
}

TEST(trimming_drops_the_loosest_first)
{
    /* Gene 3 is with the others in 2 draws of 5, and gene 2 with the first two in 4. */
    tc_label labels[] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 0, 1, 1, 1, 0, 1, 1, 0, 0};
    tc_relevance relevance;
    OK(tc_relevance_build(pool, &(tc_draws){.genes = 4, .count = 5, .label = labels}, 1, 1,
                          &relevance));
    static const double eta[] = {0.4, 0.8, 0.81}, expected[] = {3.8 / 6, 2.6 / 3, 1};
    for (size_t i = 0; i < 3; i++) {
        size_t genes[] = {0, 3, 1, 2}, count = 4;
        double mean;
        OK(tc_trim(context, &relevance, eta[i], genes, &count, &mean));
        assert_int_equal(count, 4 - i);
        NEAR(mean, expected[i], 1e-12);
    }
}

TEST(q_values_follow_the_formula)
{
    double evidence[] = {50, 20, 10, 1}, q_value[4];
    double null[] = {20, 15, 12, NAN, 5, 5, 4, 4, 3, 3, 2};
    tc_null_q_values(null, TC_COUNT(null), 2, evidence, 4, q_value);
    static const double expected[] = {0.5, 0.5, 4.0 / 6, 1};
    for (size_t k = 0; k < 4; k++)
        NEAR(q_value[k], expected[k], 1e-14);
}

static bool strike_pair(void *user, size_t a, size_t b, double listed)
{
    size_t *latest = user;
    assert_true(a < b && a * ROWS + b > *latest);
    *latest = a * ROWS + b;
    NEAR(listed, rp[a][b], 1e-12);
    rp[a][b] = -rp[a][b];
    return true;
}

TEST(the_search_for_pairs_misses_none)
{
    tc_run *run = loose_run("");
    for (int percent = 5; percent < 100; percent += 23) {
        OK(tc_run_pairs(run, options_of(format("min-rp=0.%02d1", percent)), strike_pair,
                        &(size_t){0}));
        for (size_t a = 0; a < ROWS; a++) {
            for (size_t b = a + 1; b < ROWS; b++) {
                assert_int_equal(rp[a][b]<0, fabs(rp[a][b])> percent / 100.0 + 0.001);
                rp[a][b] = fabs(rp[a][b]);
            }
        }
    }
}

TEST(a_cluster_s_spread_is_the_range_over_the_chains)
{
    tc_run *run = loose_run("");
    const size_t *row = run->record.profiles.row;
    for (size_t k = 1; k <= tc_run_describe(run)->clusters; k++) {
        double least = 1, most = 0, size = (double)tc_run_cluster(run, k)->size;
        for (size_t chain = 0; chain < 3; chain++) {
            double mean = 0;
            for (size_t a = 0; a < ROWS; a++) {
                const tc_label *label = run->record.archive.sample.chain[chain].label;
                for (size_t b = 0; b < a && is_core(run, row[a], k); b++)
                    for (size_t at = 0; is_core(run, row[b], k) && at < (size_t)150 * ROWS;
                         at += ROWS)
                        mean += label[at + a] && label[at + a] == label[at + b]
                                    ? 1 / (75 * size * (size - 1))
                                    : 0;
            }
            least = fmin(least, mean);
            most = fmax(most, mean);
        }
        NEAR(tc_run_cluster(run, k)->rp_spread, most - least, 1e-9);
    }
}

/* Both halves have the genes 0 to 2 together. Only the first has gene 3 with them, and 4 with 5. */
TEST(the_halves_are_compared_cluster_by_cluster)
{
    size_t first[] = {1, 1, 1, 1, 0, 0, TC_NONE},
           second[] = {0, 0, 0, TC_NONE, TC_NONE, TC_NONE, TC_NONE};
    const size_t reported[] = {0, 0, 0, 0, 1, 1, TC_NONE};
    tc_halves halves = {7, 1, (size_t *[]){first, second}};
    tc_cluster_result cluster[2];
    double overall;
    OK(tc_halves_judge(context, &halves, reported, cluster));
    NEAR(cluster[0].agreement, 0.75, 1e-15);
    NEAR(cluster[1].agreement, 0, 1e-15);
    /* Of 21 pairs, 7 and 3 are together, 3 in both, and 1 would be by chance. */
    OK(tc_halves_agreement(context, &halves, &overall));
    NEAR(overall, 1 - (1 - (3 - 1) / (5.0 - 1)) / sqrt(2), 1e-12);

    /* No pair is together in both, where 7 * 1 / 21 would be by chance. */
    halves.cluster[1] = (size_t[]){0, TC_NONE, TC_NONE, TC_NONE, 0, TC_NONE, TC_NONE};
    OK(tc_halves_agreement(context, &halves, &overall));
    NEAR(overall, sqrt(2) * (0 - 1 / 3.0) / (4 - 1 / 3.0), 1e-12);

    halves.splits = 0;
    OK(tc_halves_judge(context, &halves, reported, cluster));
    OK(tc_halves_agreement(context, &halves, &overall));
    assert_true(isnan(overall) && isnan(cluster[0].agreement));
}

SUITE(CASE(the_halves_are_compared_cluster_by_cluster), CASE(the_search_for_pairs_misses_none),
      CASE(a_cluster_s_spread_is_the_range_over_the_chains),
      CASE(the_tables_follow_their_definitions), CASE(without_trimming_loose_members_stay),
      CASE(a_kept_gene_is_placed_but_not_counted), CASE(trimming_drops_the_loosest_first),
      CASE(q_values_follow_the_formula))
