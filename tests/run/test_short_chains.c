/* Many short chains: when a run gets them, when it stops, and that no way there changes the draws.
 */
#include "inference/partition/agreement.h"
#include "support/progress.h"
#include "support/same_draws.h"

static const char brief[] = "warmup=10 sweeps=8 repeats=0";

/* Profiles that shade into each other, on which a few chains do not agree. */
static tc_data *continuum(void)
{
    return simulated("smooth", "n-genes=520 time-points=5 missing=0.02", NULL);
}

static void assert_same_chains(const tc_run *a, const tc_run *b)
{
    assert_int_equal(tc_run_describe(a)->chains, tc_run_describe(b)->chains);
    assert_same_draws(a, b);
}

TEST(they_are_the_default_only_for_a_large_table_and_no_choice_of_the_user)
{
    static const char *const choices[] = {"chains=4",    "sweeps=30",    "max-sweeps=1600",
                                          "warmup=60",   "thin=2",       "init=uniform",
                                          "model=mixed", "sampler=gibbs"};
    tc_data *genome = simulated("planted", "n-genes=2000 time-points=4", NULL);
    assert_true(created(genome, "")->record.settings.mcmc.max_chains > 0);
    for (size_t i = 0; i < TC_COUNT(choices); i++)
        assert_int_equal(created(genome, choices[i])->record.settings.mcmc.max_chains, 0);

    tc_data *list = simulated("planted", "n-genes=1999 time-points=4", NULL);
    assert_int_equal(created(list, "")->record.settings.mcmc.max_chains, 0);
    REFUSED(tc_run_create(context, list, options_of("max-chains=8 chains=4"), &(tc_run *){NULL}),
            "--max-chains");
}

TEST(plain_clusters_end_the_run_at_its_first_check)
{
    size_t *truth, *found = NEW(size_t, 300);
    tc_data *data = simulated("planted", "n-genes=300 scattered=0 noise=0.2 spread=0", &truth);
    tc_run *run = finished(data, "max-chains=32 repeats=0");
    const tc_run_facts *facts = tc_run_describe(run);
    assert_true(facts->short_chains && facts->converged && facts->stopped == TC_STOP_CONVERGED);
    assert_int_equal(facts->chains, 8);

    tc_agreement agreement;
    for (size_t row = 0; row < 300; row++)
        found[row] = tc_run_gene(run, row)->cluster;
    OK(tc_agreement_measure(context, truth, found, 300, &agreement));
    NEAR(agreement.adjusted_rand, 1, 0.05);
}

TEST(the_advice_of_a_warning_gives_the_run_with_more_chains)
{
    tc_data *data = continuum();
    const char *output = format("output=%s", scratch_path("run"));
    tc_run *few = finished(data, format("%s max-chains=4 %s", brief, output));
    const tc_run_facts *facts = tc_run_describe(few);
    assert_true(facts->stopped == TC_STOP_CAP && !facts->converged);
    CONTAINS(facts->verdict, "--resume --max-chains 16");
    OK(tc_run_save(few, NULL));

    tc_run *more = finished(data, format("resume=yes max-chains=16 threads=2 %s", output));
    assert_same_chains(more, finished(data, format("%s max-chains=16 threads=1", brief)));
    assert_true(tc_run_describe(more)->agreement > facts->agreement);
    assert_true(tc_run_describe(more)->nested_rhat > 1);
    CONTAINS(tc_run_describe(more)->verdict, "nested R-hat");
}

/* The first check is left after one split. Where the run ends, both count, as when it is opened. */
TEST(the_stated_agreement_does_not_depend_on_the_checks_before)
{
    tc_run *run = finished(continuum(),
                           format("%s max-chains=16 output=%s", brief, scratch_path("run"))),
           *opened;
    assert_int_equal(tc_run_describe(run)->chains, 16);
    assert_int_equal(run->halves.splits, 2);
    OK(tc_run_save(run, NULL));
    OK(tc_run_open(context, scratch_path("run"), &opened));
    NEAR(tc_run_describe(keep_run(opened))->agreement, tc_run_describe(run)->agreement, 0);

    tc_halves halves;
    OK(tc_run_need_fitted_model(run));
    OK(tc_halves_find(pool, &run->fitted, &run->record.archive.sample,
                      &run->record.settings.selection, NULL, 1, &halves));
    assert_int_equal(halves.splits, 1);
    assert_memory_equal(halves.cluster[1], run->halves.cluster[1], halves.genes * sizeof(size_t));
}

TEST(one_chain_is_never_enough)
{
    tc_data *data = continuum();
    const char *output = format("output=%s", scratch_path("run"));
    tc_run *one = finished(data, format("%s max-chains=1 %s", brief, output));
    assert_int_equal(tc_run_describe(one)->stopped, TC_STOP_CAP);
    OK(tc_run_save(one, NULL));
    assert_same_chains(finished(data, format("resume=yes max-chains=4 %s", output)),
                       finished(data, format("%s max-chains=4", brief)));
}

TEST(chains_that_are_added_later_start_from_the_given_partition)
{
    tc_data *data = continuum();
    const char *partition = "gene\tcluster\n", *output = format("output=%s", scratch_path("run"));
    for (int gene = 1; gene <= 100; gene++)
        partition = format("%sg%d\t%d\n", partition, gene, 1 + gene % 20);
    write_file("start.tsv", partition);
    const char *words = format("%s init=%s", brief, scratch_path("start.tsv"));
    OK(tc_run_save(finished(data, format("%s max-chains=2 %s", words, output)), NULL));
    assert_same_chains(finished(data, format("resume=yes max-chains=4 %s", output)),
                       finished(data, format("%s max-chains=4", words)));
}

TEST(they_survive_any_number_of_cancellations)
{
    tc_data *data = continuum();
    const char *words = format("%s max-chains=12", brief);
    tc_run *whole = finished(data, words), *run;
    tc_status status;
    int stops = 0;
    step_counter counter;
    tc_context_on_progress(context, count_steps, &counter);
    do {
        counter = (step_counter){"sampling", .cancel_at = 31};
        run =
            created(data, format("%s threads=1 resume=yes output=%s", words, scratch_path("run")));
        status = tc_run_sample(run);
    } while (status == TC_CANCELLED && ++stops < 100);
    OK(status);
    assert_true(stops >= 5);
    assert_same_chains(whole, run);
}

TEST(separate_jobs_make_the_same_chains)
{
    static const char *const jobs[] = {"none", "2,5,6", "1,3,4"};
    tc_data *data = continuum();
    const char *words = format("%s max-chains=6", brief);
    for (size_t i = 0; i < TC_COUNT(jobs); i++) {
        tc_run *job = created(
            data, format("%s only-chains=%s output=%s", words, jobs[i], scratch_path("run")));
        OK(tc_run_sample(job));
        OK(tc_run_save(job, NULL));
    }
    tc_run *joined;
    OK(tc_run_open(context, scratch_path("run"), &joined));
    assert_same_chains(keep_run(joined), finished(data, words));
}

/* Scripts that extend any default run in this way must go on working. */
TEST(they_can_be_made_long)
{
    tc_data *data = continuum();
    const char *output = format("output=%s", scratch_path("run"));
    OK(tc_run_save(finished(data, format("%s max-chains=2 %s", brief, output)), NULL));
    assert_same_chains(finished(data, format("resume=yes sweeps=20 %s", output)),
                       finished(data, "warmup=10 sweeps=20 repeats=0 max-chains=2"));

    const tc_run_facts *facts =
        tc_run_describe(finished(data, format("resume=yes max-sweeps=40 %s", output)));
    assert_true(!facts->short_chains && facts->sweeps == 40);
}

static size_t *tight_clusters(const tc_run *run)
{
    return run->record.summary.found.label[TC_LEVEL_CLUSTER];
}

TEST(the_stated_agreement_is_what_other_seeds_give)
{
    enum {
        SEEDS = 5
    };
    tc_data *data = continuum();
    tc_run *run[SEEDS];
    double stated = 0, real = 0;
    for (int i = 0; i < SEEDS; i++) {
        run[i] = finished(data, format("%s max-chains=8 seed=%d", brief, i + 1));
        stated += tc_run_describe(run[i])->agreement / SEEDS;
        for (int j = 0; j < i; j++) {
            tc_agreement agreement;
            OK(tc_agreement_measure(context, tight_clusters(run[i]), tight_clusters(run[j]),
                                    tc_run_describe(run[i])->analysed, &agreement));
            real += agreement.adjusted_rand * 2 / (SEEDS * (SEEDS - 1));
        }
    }
    CHECK(real < 0.85, "at %g, the seeds agree too well to try the estimate", real);
    NEAR(stated, real, 0.05);
}

SUITE(CASE(they_are_the_default_only_for_a_large_table_and_no_choice_of_the_user),
      CASE(plain_clusters_end_the_run_at_its_first_check),
      CASE(the_advice_of_a_warning_gives_the_run_with_more_chains),
      CASE(the_stated_agreement_does_not_depend_on_the_checks_before),
      CASE(one_chain_is_never_enough),
      CASE(chains_that_are_added_later_start_from_the_given_partition),
      CASE(they_survive_any_number_of_cancellations), CASE(separate_jobs_make_the_same_chains),
      CASE(they_can_be_made_long), CASE(the_stated_agreement_is_what_other_seeds_give))
