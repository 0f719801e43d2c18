/* The stopping rule ends a run where its limits say, with the draws of a run of that length. */
#include "support/same_draws.h"

/* Chains of the walk from singletons are far from agreeing after a few hundred sweeps. */
static const char slow[] = "model=mixed sampler=walk warmup=0 init=singletons chains=2 threads=1";

static tc_data *slow_table(void)
{
    return simulated("planted", "n-genes=120 time-points=6 noise=0.8 missing=0.02", NULL);
}

static tc_run *sampled(const tc_data *data, const char *words)
{
    tc_run *run = created(data, words);
    OK(tc_run_sample(run));
    return run;
}

static tc_run *sampled_slowly(const tc_data *data, const char *words)
{
    return sampled(data, format("%s %s", slow, words));
}

static void judge(void *user, const char *variable, const tc_diagnosis *diagnosis)
{
    if (strcmp(variable, "lp__") == 0 || strcmp(variable, "n_clusters") == 0)
        *(bool *)user &= !(diagnosis->rhat >= 1.05) && !(diagnosis->ess_bulk < 100);
}

static bool meets_the_limits(const tc_run *run)
{
    bool met = tc_run_describe(run)->rp_spread <= 0.15;
    OK(tc_run_diagnose(run, judge, &met));
    return met;
}

TEST(a_run_stops_at_the_first_check_that_it_passes)
{
    static const size_t checks[][2] = {{400, 1},  {600, 2},  {800, 2},
                                       {1200, 4}, {1600, 4}, {2400, 8}};
    tc_data *data = simulated("planted", "n-genes=20 time-points=6 noise=0.8", NULL);
    size_t later = 0;
    for (int seed = 1; seed <= 4; seed++) {
        const char *words = format("model=mixed sampler=walk warmup=100 threads=1 seed=%d", seed);
        tc_run *run = sampled(data, format("%s max-sweeps=2400", words)), *fixed = NULL;
        for (size_t i = 0; i < TC_COUNT(checks) && !(fixed && meets_the_limits(fixed)); i++)
            fixed =
                sampled(data, format("%s sweeps=%zu thin=%zu", words, checks[i][0], checks[i][1]));

        const tc_run_facts *facts = tc_run_describe(run);
        assert_int_equal(facts->sweeps, tc_run_describe(fixed)->sweeps);
        assert_int_equal(facts->stopped, meets_the_limits(fixed) ? TC_STOP_CONVERGED : TC_STOP_CAP);
        assert_int_equal(tc_run_describe(fixed)->stopped, TC_STOP_FIXED);
        assert_same_draws(run, fixed);
        later += facts->sweeps > checks[0][0] && facts->stopped == TC_STOP_CONVERGED;
    }
    assert_true(later > 0);
}

TEST(only_the_blocked_sampler_has_the_rule_by_default)
{
    tc_data *data = simulated("planted", "n-genes=20", NULL);
    tc_run *run = sampled(data, "warmup=25");
    const tc_run_facts *facts = tc_run_describe(run);
    assert_int_not_equal(facts->stopped, TC_STOP_FIXED);
    assert_same_draws(
        run, sampled(data, format("warmup=25 sweeps=%zu thin=%zu", facts->sweeps, facts->thin)));

    facts = tc_run_describe(sampled(data, "warmup=25 sampler=gibbs chains=1"));
    assert_true(facts->stopped == TC_STOP_FIXED && facts->draws == 1000);
}

TEST(a_large_table_has_a_lower_cap_and_fewer_draws)
{
    tc_data *data = simulated("planted", "n-genes=30000 time-points=4", NULL);
    const tc_mcmc_settings *mcmc = &created(data, "chains=4")->record.settings.mcmc;
    assert_in_range(mcmc->max_sweeps, mcmc->sweeps, 1e7 / 30000);
    assert_in_range(mcmc->sweeps / mcmc->thin, 100, 2e7 / 30000 / 4);
}

TEST(the_cap_ends_a_run_that_does_not_converge)
{
    tc_data *data = slow_table();
    tc_run *run = sampled_slowly(data, "max-sweeps=650");
    const tc_run_facts *facts = tc_run_describe(run);
    assert_true(facts->stopped == TC_STOP_CAP && facts->sweeps == 650 && facts->thin == 2);
    CONTAINS(facts->verdict, "--resume --max-sweeps 2600");
    assert_same_draws(run, sampled_slowly(data, "sweeps=650 thin=2"));

    /* A thinning that is given stays, even if it leaves the first check no draw. */
    assert_same_draws(sampled_slowly(data, "max-sweeps=400 thin=1"),
                      sampled_slowly(data, "sweeps=400"));
    assert_int_equal(tc_run_describe(sampled_slowly(data, "max-sweeps=500 thin=250"))->draws, 4);
}

TEST(a_higher_cap_or_more_sweeps_extend_a_run)
{
    tc_data *data = slow_table();
    tc_run *whole = sampled_slowly(data, "max-sweeps=650");
    for (int saved = 0; saved < 2; saved++) {
        /* Unsaved, the run is left as a checkpoint. Its odd length lies between two checks. */
        const char *folder =
            format("resume=yes checkpoint=0 output=%s%d", scratch_path("run"), saved);
        tc_run *run = sampled_slowly(data, format("max-sweeps=233 %s", folder)), *refused;
        if (saved)
            OK(tc_run_save(run, NULL));
        REFUSED(
            tc_run_create(context, data, options_of(format("max-sweeps=232 %s", folder)), &refused),
            "--max-sweeps was 233");

        run = sampled(data, format("max-sweeps=650 %s", folder));
        assert_same_draws(whole, run);
        if (saved)
            OK(tc_run_save(run, NULL));

        run = sampled(data, format("sweeps=1100 %s", folder));
        assert_int_equal(tc_run_describe(run)->stopped, TC_STOP_FIXED);
        assert_same_draws(sampled_slowly(data, "sweeps=1100 thin=2"), run);
    }
}

typedef struct {
    int steps_left;
    double done;
    bool went_back;
} watcher;

static bool watch(void *user, const char *phase, double done)
{
    (void)phase;
    watcher *w = user;
    w->went_back |= done < w->done || done > 1;
    w->done = done;
    return --w->steps_left != 0;
}

TEST(interruptions_change_nothing_and_progress_never_falls)
{
    tc_data *data = slow_table();
    watcher w = {.steps_left = -1};
    tc_context_on_progress(context, watch, &w);
    tc_run *whole = finished(data, format("%s max-sweeps=650", slow)), *run;
    assert_true(!w.went_back && w.done > 0.9);

    /* The second stop is on the last sweep before the first check. */
    tc_status status;
    int stops = 0;
    do {
        w = (watcher){.steps_left = stops < 2 ? 200 : 77};
        run = created(data,
                      format("%s max-sweeps=650 resume=yes output=%s", slow, scratch_path("run")));
        status = tc_run_sample(run);
        assert_false(w.went_back);
    } while (status == TC_CANCELLED && ++stops < 100);
    tc_context_on_progress(context, NULL, NULL);
    OK(status);
    assert_true(stops >= 10);
    assert_same_draws(whole, run);
}

TEST(a_length_and_a_cap_exclude_each_other)
{
    tc_run *run;
    REFUSED(tc_run_create(context, slow_table(), options_of("sweeps=100 max-sweeps=200"), &run),
            "--max-sweeps does not go with");
}

SUITE(CASE(a_run_stops_at_the_first_check_that_it_passes),
      CASE(only_the_blocked_sampler_has_the_rule_by_default),
      CASE(a_large_table_has_a_lower_cap_and_fewer_draws),
      CASE(the_cap_ends_a_run_that_does_not_converge),
      CASE(a_higher_cap_or_more_sweeps_extend_a_run),
      CASE(interruptions_change_nothing_and_progress_never_falls),
      CASE(a_length_and_a_cap_exclude_each_other))
