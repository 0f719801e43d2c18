/* Work that was finished before an interruption is not done again, and the result is the same. */
#include <unistd.h>

#include "results/store/run_folder.h"
#include "support/same_draws.h"

enum {
    NULL_RUNS = 4,
    POLLS = 20 /* the calls of the phase "searching" that may only look for a cancellation */
};

/* Counts the calls in one phase, and cancels at a given one of them. */
typedef struct {
    const char *phase;
    int cancel_at, calls;
} counter;

static bool count_calls(void *user, const char *phase, double done)
{
    (void)done;
    counter *c = user;
    return strcmp(phase, c->phase) != 0 || ++c->calls != c->cancel_at;
}

/* Takes a new run as far as it gets, and returns the number of calls in the phase. */
static int attempt(const tc_data *data, const char *words, counter c, tc_run **run)
{
    *run = created(data, words);
    tc_context_on_progress(context, count_calls, &c);
    tc_status status = tc_run_sample(*run);
    status = status == TC_OK ? tc_run_summarize(*run, NULL) : status;
    tc_context_on_progress(context, NULL, NULL);
    assert_int_equal(status, c.cancel_at ? TC_CANCELLED : TC_OK);
    return c.calls;
}

static void assert_same_summary(const tc_run *a, const tc_run *b)
{
    assert_true(tc_run_describe(a)->clusters > 0);
    assert_int_equal(tc_run_describe(a)->clusters, tc_run_describe(b)->clusters);
    for (size_t k = 1; k <= tc_run_describe(a)->clusters; k++)
        assert_memory_equal(&tc_run_cluster(a, k)->q_value, &tc_run_cluster(b, k)->q_value,
                            sizeof(double));
    for (size_t row = 0; row < tc_run_data(a)->genes; row++) {
        assert_int_equal(tc_run_gene(a, row)->cluster, tc_run_gene(b, row)->cluster);
        assert_int_equal(tc_run_gene(a, row)->partition, tc_run_gene(b, row)->partition);
    }
}

/* At this eta the null tables have tight clusters too, so each counts in the q-values. */
static const char chance[] = "threads=1 chains=2 warmup=50 sweeps=50 eta=0.4";

static tc_data *smooth_table(void)
{
    return simulated("smooth", "n-genes=40 time-points=5", NULL);
}

static const char *in_folder(const char *words)
{
    return format("%s resume=yes output=%s", words, scratch_path("run"));
}

static bool has_checkpoint(void)
{
    return access(scratch_path("run/" TC_SUMMARY_CHECKPOINT_NAME), F_OK) == 0;
}

TEST(finished_null_runs_survive)
{
    tc_data *data = smooth_table();
    const char *words = format("%s null-runs=%d", chance, NULL_RUNS);
    tc_run *whole, *run;
    int all = attempt(data, words, (counter){.phase = "null runs"}, &whole);

    /* Stop in the middle of the third table. The search is not made again either. */
    attempt(data, in_folder(words), (counter){"null runs", all * 5 / 8, 0}, &run);
    assert_true(attempt(data, in_folder(words), (counter){.phase = "searching"}, &run) <= POLLS);
    int rest = attempt(data, in_folder(words), (counter){.phase = "null runs"}, &run);
    assert_in_range(rest, all * 3 / 8, all * 5 / 8);
    assert_same_summary(whole, run);

    assert_true(has_checkpoint());
    OK(tc_run_save(run, NULL));
    assert_false(has_checkpoint());
}

TEST(the_first_search_survives_a_stop_in_the_second)
{
    tc_data *data = smooth_table();
    const char *words = format("%s model=mixed", chance);
    tc_run *whole, *run;
    assert_true(attempt(data, words, (counter){.phase = "searching"}, &whole) > 10 * POLLS);
    attempt(data, in_folder(words), (counter){"selecting", 5, 0}, &run);
    assert_true(attempt(data, in_folder(words), (counter){.phase = "searching"}, &run) <= POLLS);
    assert_same_summary(whole, run);
}

TEST(the_chains_survive_a_stop_in_a_short_summary)
{
    tc_data *data = smooth_table();
    tc_run *whole, *run;
    assert_true(attempt(data, chance, (counter){.phase = "sampling"}, &whole) > POLLS);
    attempt(data, in_folder(chance), (counter){"searching", 5, 0}, &run);
    assert_true(attempt(data, in_folder(chance), (counter){.phase = "sampling"}, &run) <= POLLS);
    assert_same_summary(whole, run);
}

/* A summary that is never saved leaves the checkpoint that a kill would. */
TEST(a_checkpoint_serves_only_its_own_summary)
{
    tc_data *data = smooth_table();
    const char *words = format("%s null-runs=%d", chance, NULL_RUNS);
    tc_run *whole, *run;
    int all = attempt(data, words, (counter){.phase = "null runs"}, &whole);
    finished(data, in_folder(format("%s checkpoint=0", words)));
    assert_int_equal(attempt(data, in_folder(words), (counter){.phase = "null runs"}, &run),
                     NULL_RUNS);
    assert_same_summary(whole, run);

    /* Another selection, and longer chains. */
    counter c = {.phase = "null runs"};
    tc_context_on_progress(context, count_calls, &c);
    OK(tc_run_summarize(run, options_of(format("eta=0.5 null-runs=%d", NULL_RUNS))));
    assert_true(c.calls >= all);
    assert_true(attempt(data, in_folder("sweeps=60 threads=1"), (counter){.phase = "null runs"},
                        &run) >= all);
    assert_null(strstr(warnings, "going on without it"));

    write_file("run/" TC_SUMMARY_CHECKPOINT_NAME, "not a checkpoint");
    assert_same_summary(run, finished(data, in_folder("sweeps=60")));
    CONTAINS(warnings, "going on without it");
}

TEST(the_pilot_survives_a_stop_in_the_scan)
{
    static const char words[] = "threads=1 chains=1 warmup=25 sweeps=20 log-rho=scan";
    static const counter pilot = {.phase = "learning the covariance"};
    tc_data *data = simulated("planted", "n-genes=8 clusters=2 time-points=5", NULL);
    tc_run *whole, *run;
    assert_true(attempt(data, words, pilot, &whole) > 0);
    attempt(data, in_folder(words), (counter){"scanning rho", 5, 0}, &run);
    assert_int_equal(attempt(data, in_folder(words), pilot, &run), 0);
    assert_same_draws(whole, run);
}

SUITE(CASE(the_chains_survive_a_stop_in_a_short_summary), CASE(finished_null_runs_survive),
      CASE(the_first_search_survives_a_stop_in_the_second),
      CASE(a_checkpoint_serves_only_its_own_summary), CASE(the_pilot_survives_a_stop_in_the_scan))
