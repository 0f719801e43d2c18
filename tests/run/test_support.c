/* Support in whole runs: what it foretells, what it selects, and how it is stored. */
#include <unistd.h>

#include "results/store/repeats_file.h"
#include "support/experiment.h"
#include "support/progress.h"

static const char brief[] = "chains=2 warmup=50 sweeps=40";

static tc_data *mixed_table(void)
{
    return simulated("planted", "n-genes=200 time-points=6 noise=0.7 missing=0.03", NULL);
}

static void assert_same_support(const tc_run *a, const tc_run *b)
{
    size_t genes = tc_run_describe(a)->analysed;
    assert_true(tc_run_describe(a)->repeats > 0);
    for (size_t level = 0; level < TC_LEVELS; level++)
        assert_memory_equal(a->record.summary.support[level].of_gene,
                            b->record.summary.support[level].of_gene, genes * sizeof(double));
}

/* 4 compact clusters of 15 genes, and 500 pulses whose time and height vary without a break. The
 * curves are always the same, and the seed is for measuring them. */
static experiment true_curves(uint64_t seed)
{
    experiment e = new_experiment(560, 8, 3, 99);
    for (size_t gene = 0; gene < e.genes; gene++) {
        double peak = 7 * tc_random_uniform(&e.random),
               height = 1 + 2 * tc_random_uniform(&e.random);
        size_t wave = 2 + gene / 15;
        for (size_t k = 0; k < e.samples; k++) {
            size_t time = k / e.replicates;
            e.value[gene * e.samples + k] =
                gene < 60 ? 2 * cos(M_PI * (double)(wave * time) / 7)
                          : height * exp(-pow(((double)time - peak) / 1.5, 2));
        }
    }
    e.random = tc_random_open(seed, TC_STREAM_SIMULATE, 7);
    return e;
}

static experiment with_noise(experiment e)
{
    for (size_t i = 0; i < e.genes * e.samples; i++)
        e.value[i] += 0.45 * tc_random_normal(&e.random);
    return e;
}

static tc_data *plain(uint64_t seed)
{
    experiment e = with_noise(true_curves(seed));
    return take_experiment(&e, "");
}

/* Each replicate is a batch, whose effects are far larger than the noise. */
static tc_data *in_batches(uint64_t seed)
{
    experiment e = with_noise(true_curves(seed));
    tc_expression table = part_of(&e, 0, e.genes);
    const char **batch = NEW(const char *, e.samples);
    for (size_t k = 0; k < e.samples; k++)
        batch[k] = format("b%zu", k % e.replicates);
    for (size_t gene = 0; gene < e.genes; gene++) {
        for (size_t first = 0; first < e.replicates; first++) {
            double effect = 2 * tc_random_normal(&e.random);
            for (size_t k = first; k < e.samples; k += e.replicates)
                e.value[gene * e.samples + k] += effect;
        }
    }
    table.batches = batch;
    return take_table(table, "");
}

/* The later half of the times are a second condition, which starts from the first one's baseline.
 */
static tc_data *with_a_shared_baseline(uint64_t seed)
{
    experiment e = with_noise(true_curves(seed));
    for (size_t k = 0; k < e.samples; k++) {
        size_t time = k / e.replicates;
        e.name[k] = format("%s_t%zu_r%zu", time < 5 ? "wt" : "ko", time < 5 ? time : time - 4,
                           k % e.replicates + 1);
    }
    return take_experiment(&e, "baseline=wt");
}

/* Negative binomial, with the same level and dispersion for every gene. */
static tc_data *as_counts(uint64_t seed)
{
    static const double level = 300, dispersion = 0.09;
    experiment e = true_curves(seed);
    for (double *x = e.value; x < e.value + e.genes * e.samples; x++) {
        double mean = level * exp2(*x) * dispersion * tc_random_gamma(&e.random, 1 / dispersion);
        *x = tc_random_binomial(&e.random, 1000000000, mean / 1e9);
    }
    return take_experiment(&e, "counts=yes size-factors=none");
}

static size_t group_of(const tc_run *run, tc_level level, size_t row)
{
    const tc_gene_result *gene = tc_run_gene(run, row);
    return level == TC_LEVEL_CLUSTER ? gene->cluster : gene->module;
}

/* By counting, for every group of the other run. */
static double best_jaccard(const tc_run *run, size_t cluster, const tc_run *other)
{
    double best = 0;
    for (tc_level level = 0; level <= TC_LEVEL_MODULE; level++) {
        for (size_t k = 1; tc_run_group(other, level, k); k++) {
            double both = 0, either = 0;
            for (size_t row = 0; tc_run_gene(run, row); row++) {
                bool here = tc_run_gene(run, row)->cluster == cluster,
                     there = group_of(other, level, row) == k;
                both += here && there;
                either += here || there;
            }
            best = fmax(best, both / either);
        }
    }
    return best;
}

static void assert_foretold(tc_data *(*measure)(uint64_t seed))
{
    tc_run *run = finished(measure(1), brief), *other[2];
    for (size_t i = 0; i < 2; i++)
        other[i] = finished(measure(2 + i), format("%s repeats=0", brief));
    double stated = 0, found = 0, slices = 0;
    size_t compact = 0;
    for (size_t k = 1; tc_run_cluster(run, k); k++) {
        const tc_group_facts *cluster = tc_run_group(run, TC_LEVEL_CLUSTER, k);
        if (cluster->gene[0] < 60) {
            compact += cluster->support > 0.8 && cluster->core_size >= 14;
            continue;
        }
        slices++;
        stated += cluster->support;
        found += (best_jaccard(run, k, other[0]) + best_jaccard(run, k, other[1])) / 2;
    }
    assert_int_equal(compact, 4);
    assert_true(slices >= 5 && found / slices < 0.7);
    NEAR(stated / slices, found / slices, 0.1);
}

TEST(support_foretells_a_second_experiment)
{
    assert_foretold(plain);
}

TEST(it_does_so_with_batches_a_shared_baseline_and_counts)
{
    assert_foretold(in_batches);
    assert_foretold(with_a_shared_baseline);
    assert_foretold(as_counts);
}

TEST(support_selects_and_orders_the_clusters)
{
    tc_run *run = finished(mixed_table(), format("%s rank-by=support", brief));
    size_t clusters = tc_run_describe(run)->clusters, half = clusters / 2;
    assert_true(half >= 2);
    for (size_t k = 1; k < clusters; k++)
        assert_true(tc_run_cluster(run, k)->support >= tc_run_cluster(run, k + 1)->support);

    double limit = tc_run_cluster(run, half)->support;
    OK(tc_run_summarize(run, options_of(format("min-support=%.17g", limit))));
    assert_int_equal(tc_run_describe(run)->clusters, half);
    REFUSED(tc_run_summarize(run, options_of("repeats=0")), "--min-support needs support");
}

/* Summarizes, and counts the steps of the repeats' progress, of which each sweep makes one. */
static int steps_of_repeats(tc_run *run, const char *words)
{
    step_counter counter = {.phase = "simulating repeats"};
    tc_context_on_progress(context, count_steps, &counter);
    OK(tc_run_summarize(run, options_of(format("threads=1 %s", words))));
    tc_context_on_progress(context, NULL, NULL);
    return counter.steps;
}

static tc_run *opened(void)
{
    tc_run *run;
    OK(tc_run_open(context, scratch_path("run"), &run));
    return keep_run(run);
}

TEST(another_selection_needs_no_sampling)
{
    tc_data *data = mixed_table();
    tc_run *run = finished(data, format("%s repeats=0 output=%s", brief, scratch_path("run")));
    assert_true(isnan(tc_run_cluster(run, 1)->support) &&
                isnan(tc_run_gene(run, 0)->family_support));
    CONTAINS(tc_run_describe(run)->outlook, "--repeats");
    OK(tc_run_save(run, NULL));

    run = opened();
    int sampling = steps_of_repeats(run, "repeats=4");
    OK(tc_run_save(run, NULL));
    run = opened();
    assert_true(steps_of_repeats(run, "eta=0.6 families=2") < sampling / 10);
    assert_same_support(run,
                        finished(data, format("%s repeats=4 eta=0.6 families=2 threads=2", brief)));

    write_file("run/" TC_REPEATS_NAME, "damaged");
    assert_int_equal(steps_of_repeats(opened(), ""), sampling);
    CONTAINS(warnings, "going on without it");
}

TEST(finished_repeats_survive_an_interrupt)
{
    tc_data *data = mixed_table();
    const char *words = format("%s threads=1 resume=yes output=%s", brief, scratch_path("run"));
    tc_run *whole = created(data, brief), *run = created(data, words);
    OK(tc_run_sample(whole));
    int all = steps_of_repeats(whole, "");
    step_counter counter = {"simulating repeats", .cancel_at = all * 3 / 4};

    OK(tc_run_sample(run));
    tc_context_on_progress(context, count_steps, &counter);
    assert_int_equal(tc_run_summarize(run, NULL), TC_CANCELLED);
    run = created(data, words);
    OK(tc_run_sample(run));
    assert_in_range(steps_of_repeats(run, ""), all / 4, all * 2 / 5);
    assert_same_support(whole, run);

    OK(tc_run_save(run, NULL));
    assert_int_not_equal(access(scratch_path("run/" TC_REPEATS_CHECKPOINT_NAME), F_OK), 0);
}

TEST(without_replicates_it_says_where_the_noise_came_from)
{
    tc_run *run = finished(simulated("planted", "n-genes=60 replicates=1 noise=0.1", NULL), brief);
    assert_true(tc_run_cluster(run, 1)->support > TC_GOOD_SUPPORT);
    CONTAINS(tc_run_describe(run)->outlook, "smooth curves");

    run = finished(simulated("planted", "n-genes=60 replicates=1 time-points=3", NULL),
                   format("%s min-support=0.5", brief));
    assert_true(tc_run_describe(run)->repeats == 0 && isnan(tc_run_gene(run, 0)->family_support));
    CONTAINS(tc_run_describe(run)->outlook, "too few replicates");
    CONTAINS(warnings, "--min-support was ignored");
}

SUITE(CASE(support_foretells_a_second_experiment),
      CASE(it_does_so_with_batches_a_shared_baseline_and_counts),
      CASE(support_selects_and_orders_the_clusters), CASE(another_selection_needs_no_sampling),
      CASE(finished_repeats_survive_an_interrupt),
      CASE(without_replicates_it_says_where_the_noise_came_from))
