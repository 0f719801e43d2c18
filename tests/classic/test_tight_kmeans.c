#include "classic/helpers.h"
#include "inference/classic/candidates.h"
#include "jobs/simulate/published.h"
#include "jobs/simulate/start_study.h"

enum {
    GENES = 300,
    RUNS = 10
};

/* Five groups, in which each gene strays in a tenth of the runs. */
static tc_votes noisy_votes(void)
{
    tc_random random = tc_random_open(1, TC_STREAM_SIMULATE, 0);
    tc_votes votes = {GENES, RUNS, NEW(uint32_t, (size_t)GENES * RUNS)};
    for (size_t i = 0; i < (size_t)GENES * RUNS; i++)
        votes.label[i] = (uint32_t)(tc_random_below(&random, 10) ? i / RUNS % 5
                                                                 : 5 + tc_random_below(&random, 2));
    return votes;
}

static size_t runs_apart(tc_votes votes, size_t a, size_t b)
{
    size_t apart = 0;
    for (size_t run = 0; run < RUNS; run++)
        apart += votes.label[a * RUNS + run] != votes.label[b * RUNS + run];
    return apart;
}

TEST(candidates_are_full_cliques_of_the_comembership_matrix)
{
    tc_votes votes = noisy_votes();
    size_t smaller = 0;
    for (size_t allowed = 0; allowed <= 3; allowed++) {
        tc_candidate_sets sets;
        OK(tc_candidate_sets_find(pool, votes, (double)allowed / RUNS, 5, 2, &sets));
        assert_int_equal(sets.count, 5);
        for (size_t set = 0; set < sets.count; set++) {
            size_t size = 0;
            for (size_t a = 0; a < GENES; a++) {
                size_t farthest = 0;
                for (size_t b = 0; b < GENES; b++)
                    if (sets.of[b] == set)
                        farthest = TC_MAX(farthest, runs_apart(votes, a, b));
                assert_int_equal(farthest <= allowed, sets.of[a] == set);
                size += sets.of[a] == set;
            }
            assert_int_equal(size, sets.size[set]);
            assert_true(set == 0 || size <= sets.size[set - 1]);
        }
        assert_true(sets.size[0] > smaller);
        smaller = sets.size[0];
    }
}

static tc_labelled_points drawn(size_t design, const char *words)
{
    tc_options *options = options_of(words);
    tc_labelled_points points;
    OK(tc_published_defaults(design, options));
    tc_settings settings = tc_options_parse(options);
    tc_random random = tc_random_open(settings.seed, TC_STREAM_SIMULATE, 0);
    OK(tc_published_draw(pool, design, &settings.simulation, &random, &points));
    return points;
}

static tc_findings tight(const tc_labelled_points *points, const char *words)
{
    return clustered((tc_space){points->points, false}, TC_METHOD_TIGHT_KMEANS, words);
}

/* Each cluster that was found must be one true cluster, whole, and a few scattered points. */
static void check_found(const tc_labelled_points *truth, const tc_findings *found, size_t clusters)
{
    assert_int_equal(found->clusters, clusters);
    for (size_t c = 0; c < clusters; c++) {
        size_t count[15] = {0}, most = 0, members = 0;
        for (size_t i = 0; i < truth->points.rows; i++)
            count[truth->labels[i]] += found->labels[i] == c;
        for (size_t label = 1; label <= 14; label++) {
            most = TC_MAX(most, count[label]);
            members += count[label];
        }
        CHECK(most == 50 && members == 50 && count[0] <= 15,
              "cluster %zu has %zu of %zu, and %zu scattered", c, most, members, count[0]);
        assert_true(found->stability[c] >= 0.7);
    }
}

TEST(the_fourteen_clusters_are_found)
{
    tc_labelled_points truth = drawn(TC_DESIGN_FOURTEEN_CLUSTERS, "seed=1");
    tc_findings found = tight(&truth, "k0=25 target=14");
    check_found(&truth, &found, 14);
    CONTAINS(found.note, "target of 14");
    static const char *const variants[] = {"engine=pam", "start=early-complete", "alpha=0.1",
                                           "consecutive=3"};
    for (size_t i = 0; i < TC_COUNT(variants); i++) {
        found = tight(&truth, format("k0=25 target=3 %s", variants[i]));
        check_found(&truth, &found, 3);
        assert_true(found.found_at[0] >= (i == 3 ? 27 : 26));
    }
}

TEST(the_search_says_why_it_stopped)
{
    tc_labelled_points truth = drawn(TC_DESIGN_FOURTEEN_CLUSTERS, "seed=1");
    tc_findings found = tight(&truth, "k0=10");
    assert_int_equal(found.clusters, 6); /* as in the paper's Table 2 */
    CONTAINS(found.note, "is below --k-stop 5");
    assert_int_equal(tight(&truth, "k0=10 k-stop=9 hold-k0=yes target=4").clusters, 4);
    found = tight(&truth, "k0=20 remain=0.9");
    assert_int_equal(found.clusters, 2);
    CONTAINS(found.note, "--remain 0.9");
    found = tight(&truth, "k0=20 min-members=300 max-k=22");
    assert_int_equal(found.clusters, 0);
    CONTAINS(found.note, "no set of 300 or more was stable for k from 20 to 22");
    CONTAINS(clustered(normal_points(12, 2, 1), TC_METHOD_TIGHT_KMEANS,
                       "k0=2 hold-k0=yes min-members=1 beta=0")
                 .note,
             "too few to search");
    REFUSED(tc_method_complete(options_of("k0=70"), TC_METHOD_TIGHT_KMEANS, 100), "only 70 points");
    REFUSED(tc_method_complete(options_of("k0=9 max-k=9"), TC_METHOD_TIGHT_KMEANS, 100),
            "--max-k 9 is too low");
}

TEST(an_early_cut_starts_kmeans_better)
{
    tc_settings settings = tc_options_parse(options_of("n-genes=160 scattered=0.0625 trials=400"));
    size_t errors[TC_STUDIED_STARTS];
    OK(tc_start_study(context, &settings.simulation, errors));
    assert_string_equal(tc_studied_start_name(3), "HS3");
    assert_true(errors[0] >= 10 && errors[1] >= 10 && errors[3] <= 2);
}

SUITE(CASE(candidates_are_full_cliques_of_the_comembership_matrix),
      CASE(the_fourteen_clusters_are_found), CASE(the_search_says_why_it_stopped),
      CASE(an_early_cut_starts_kmeans_better))
