#include "inference/tight/disagreement.h"
#include "jobs/run/verdict.h"
#include "support/support.h"

/* Autoregressive chains from the Lehmer generator, which R can repeat exactly. */
static tc_matrix series(size_t chains, size_t length, double memory, bool rounded)
{
    tc_matrix values = {chains, length, NEW(double, chains *length)};
    uint64_t seed = 1;
    for (size_t chain = 0; chain < chains; chain++) {
        double x = 0;
        for (size_t i = 0; i < length; i++) {
            seed = seed * 16807 % 2147483647;
            x = memory * x + (double)seed / 2147483647 - 0.5;
            TC_AT(values, chain, i) = rounded ? floor(3 * x) : x + 0.05 * (double)chain;
        }
    }
    return values;
}

/* The figures are those of mean, sd, rhat, ess_bulk and ess_tail in R's posterior 1.4. */
TEST(the_figures_are_those_of_r)
{
    static const struct {
        size_t chains, length;
        double memory;
        bool rounded;
        struct {
            double mean, sd, rhat, ess_bulk, ess_tail;
        } r;
    } cases[] = {
        {4, 500, 0.9, false, {0.09146648306, 0.6543373309, 1.049658203, 106.5281407, 225.7293756}},
        {3, 101, 0.5, true, {-0.4356435644, 1.07113706, 1.012253972, 113.7942617, 143.2399579}},
        {1,
         200,
         -0.6,
         false,
         {0.00128490027, 0.3408208807, 0.9958787628, 460.2059991, 227.8033825}},
        {2, 9, 0.3, false, {-0.09020426517, 0.3189864422, 1.116131512, 8, 8}},
        {4, 60, 0.99, false, {0.5755953822, 2.011091974, 2.778202584, 5.308104439, 14.84254139}},
        {2, 15, 0, false, {-0.01573364609, 0.3011175227, 1.048443132, 21.16675825, 39.5959596}},
    };
    for (size_t i = 0; i < TC_COUNT(cases); i++) {
        tc_diagnosis d;
        OK(tc_diagnose(context,
                       series(cases[i].chains, cases[i].length, cases[i].memory, cases[i].rounded),
                       &d));
        NEAR(d.mean, cases[i].r.mean, 1e-8);
        NEAR(d.sd, cases[i].r.sd, 1e-8);
        NEAR(d.rhat, cases[i].r.rhat, 1e-8);
        NEAR(d.ess_bulk, cases[i].r.ess_bulk, 1e-6);
        NEAR(d.ess_tail, cases[i].r.ess_tail, 1e-6);
    }
}

/* The chains' means are 1, 11, 3 and 15, and their variances 2, 2, 2 and 8. So the superchains have
 * the means 2 and 13, B is 60.5, and W is the mean of 2 + 2 and 8 + 5. The fifth chain is odd. */
TEST(nested_rhat_follows_its_formula)
{
    double values[] = {0, 2, 10, 12, 2, 4, 13, 17, 99, 98};
    NEAR(tc_nested_rhat((tc_matrix){5, 2, values}, 2), sqrt(1 + 60.5 / 8.5), 1e-14);
    assert_true(isnan(tc_nested_rhat((tc_matrix){5, 2, values}, 0)));
    assert_true(isnan(tc_nested_rhat((tc_matrix){3, 2, values}, 2)));
}

TEST(a_constant_trace_has_no_figures)
{
    tc_diagnosis d;
    OK(tc_diagnose(context, (tc_matrix){2, 50, NEW(double, 100)}, &d));
    assert_true(d.mean == 0 && d.sd == 0 && isnan(d.rhat) && isnan(d.ess_bulk) &&
                isnan(d.ess_tail));
}

TEST(chains_frozen_at_different_values_fail)
{
    tc_run *run = finished(simulated("planted", "n-genes=20", NULL), "warmup=25 sweeps=40");
    tc_sample *sample = &run->record.archive.sample;
    size_t draws = sample->chain->count;
    /* The partitions are made the same, so that only the traces can tell. */
    for (size_t k = 0; k < sample->chains; k++) {
        memset(sample->chain[k].label, 0, draws * sample->chain->genes * sizeof(tc_label));
        for (size_t i = 0; i < draws * TC_TRACE_COLUMNS; i++)
            sample->chain[k].trace[i] = k % 2 ? 3 : 4;
    }
    OK(tc_verdict_pass(run, 1));
    const tc_run_facts *facts = tc_run_describe(run);
    assert_true(isinf(facts->rhat) && !facts->converged);
    CONTAINS(facts->verdict, "different modes (traces frozen");
}

/* One chain always has {0, 1, 2, 3}; the other has {0, 1} and {2, 3}. */
TEST(chains_in_different_modes_disagree)
{
    tc_draws chain[2] = {{4, 1, (tc_label[]){1, 1, 1, 1}, NULL, NULL},
                         {4, 1, (tc_label[]){1, 1, 2, 2}, NULL, NULL}};
    double disagreement;
    OK(tc_disagreement_measure(context, chain, 2, &disagreement));
    NEAR(disagreement, 0.5 * 2 / 3, 0.06);
    chain[0] = chain[1];
    OK(tc_disagreement_measure(context, chain, 2, &disagreement));
    assert_true(disagreement == 0);
}

TEST(the_verdict_tells_mixed_chains_from_stuck_ones)
{
    tc_data *data = simulated("planted", "n-genes=100", NULL);
    const tc_run_facts *good = tc_run_describe(finished(data, "warmup=200 sweeps=500"));
    const tc_run_facts *bad =
        tc_run_describe(finished(data, "sampler=walk init=uniform warmup=0 sweeps=30"));
    assert_true(good->converged && !bad->converged);
    CONTAINS(good->verdict, "The chains agree");
    CONTAINS(bad->verdict, "--resume --sweeps 120");
}

SUITE(CASE(nested_rhat_follows_its_formula), CASE(chains_frozen_at_different_values_fail),
      CASE(chains_in_different_modes_disagree),
      CASE(the_verdict_tells_mixed_chains_from_stuck_ones), CASE(the_figures_are_those_of_r),
      CASE(a_constant_trace_has_no_figures))
