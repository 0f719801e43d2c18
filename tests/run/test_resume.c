/* A run that is stopped anywhere, and resumed, must end as one that never stopped. */
#include "inference/likelihoods/pilot.h"
#include "support/same_draws.h"

static const char chains[] = "chains=3 warmup=50 thin=3";

static bool count_down(void *user, const char *phase, double done)
{
    (void)phase;
    (void)done;
    return --*(int *)user > 0;
}

TEST(a_run_survives_any_number_of_cancellations)
{
    static const char *const cases[][2] = {
        {"n-genes=40 missing=0.1 subject-effect=1", ""},
        {"n-genes=40 missing=0.1", "model=mixed"},
        {"n-genes=40", "sampler=walk model=joo2010 log-rho=auto"},
        {"n-genes=520 time-points=6 missing=0.02", "init=uniform"}, /* with shortlists */
    };
    for (size_t i = 0; i < TC_COUNT(cases); i++) {
        tc_data *data = simulated("planted", cases[i][0], NULL);
        const char *words = format("%s sweeps=40 %s", chains, cases[i][1]);
        tc_run *whole = created(data, words), *run;
        tc_status status;
        int stops = 0, left;
        OK(tc_run_sample(whole));
        tc_context_on_progress(context, count_down, &left);
        do {
            /* The first stop is within adaptive's pilot, which then starts again. */
            bool has_pilot = stops == 1 && tc_model_resolves_samples(&whole->record.model);
            left = (i < 3 ? 7 : 47) + (has_pilot ? TC_PILOT_STEPS : 0);
            run = created(data, format("%s threads=1 resume=yes output=%s%zu", words,
                                       scratch_path("run"), i));
            status = tc_run_sample(run);
        } while (status == TC_CANCELLED && ++stops < 100);
        tc_context_on_progress(context, NULL, NULL);
        OK(status);
        assert_true(stops >= 5);
        assert_same_draws(whole, run);
    }
}

TEST(more_sweeps_extend_a_finished_run)
{
    tc_data *data = simulated("planted", "n-genes=40 missing=0.1", NULL);
    const char *output = format("output=%s", scratch_path("run"));
    OK(tc_run_save(finished(data, format("%s sweeps=20 seed=4 %s", chains, output)), NULL));
    assert_same_draws(finished(data, format("%s sweeps=50 seed=4", chains)),
                      finished(data, format("resume=yes sweeps=50 threads=2 %s", output)));
}

TEST(any_other_change_is_refused_by_name)
{
    static const char *const changes[][2] = {{"seed=2", "--seed was 1"},
                                             {"sweeps=10", "--sweeps was 20"},
                                             {"chains=4", "--chains"},
                                             {"model=polynomial", "--model was adaptive"},
                                             {"scale=center", "--scale"},
                                             {"log-rho=3", "--log-rho was auto"},
                                             {"set=gene_trend=1", "gene_trend"},
                                             {"eta=0.9", "--eta"},
                                             {"thin=1", "--thin"},
                                             {"warmup=60", "--warmup"}};
    tc_data *data = simulated("planted", "n-genes=20", NULL),
            *other = simulated("planted", "n-genes=20", NULL);
    const char *words = format("%s sweeps=20 resume=yes output=%s", chains, scratch_path("run"));
    other->value[7] += 1e-9;
    for (int saved = 0; saved < 2; saved++) {
        tc_run *run = finished(data, words), *refused;
        if (saved)
            OK(tc_run_save(run, NULL));
        for (size_t i = 0; i < TC_COUNT(changes); i++)
            REFUSED(tc_run_create(context, data, options_of(format("%s %s", words, changes[i][0])),
                                  &refused),
                    changes[i][1]);
        REFUSED(tc_run_create(context, other, options_of(words), &refused),
                "are not those of this run");
        created(data, format("%s eta=0.750 scale=pareto", words));
    }
}

SUITE(CASE(a_run_survives_any_number_of_cancellations), CASE(more_sweeps_extend_a_finished_run),
      CASE(any_other_change_is_refused_by_name))
