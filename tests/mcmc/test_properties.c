#include "inference/mcmc/gibbs.h"
#include "inference/mcmc/polish.h"
#include "inference/mcmc/sampler.h"
#include "inference/mcmc/split_merge.h"
#include "inference/mcmc/walk.h"
#include "inference/model/exact.h"
#include "support/reference.h"

static const char *const models[] = {"model=mixed " MIXED_PARAMETERS,
                                     "model=joo2010 log-rho=4 set=lambda=0.3"};

static tc_chain *chain_from_singletons(const tc_kernel *kernel)
{
    size_t *labels = NEW(size_t, kernel->genes);
    tc_chain *chain;
    for (size_t gene = 0; gene < kernel->genes; gene++)
        labels[gene] = gene;
    OK(tc_chain_create(pool, kernel, labels, tc_random_open(11, TC_STREAM_CHAIN, 0), &chain));
    return chain;
}

static double exact_objective(const tc_kernel *kernel, const size_t *labels)
{
    double objective;
    OK(tc_exact_objective(context, kernel, labels, &objective));
    return objective;
}

/* A hot chain takes most moves. Nothing here rebuilds the sums. */
TEST(the_running_objective_survives_a_million_moves)
{
    for (size_t model = 0; model < 2; model++) {
        const tc_kernel *kernel =
            kernel_of(created(simulated("planted", "n-genes=60 noise=1", NULL), models[model]));
        tc_chain *chain = chain_from_singletons(kernel);
        chain->inverse_temperature = 0.2;
        while (chain->counts.taken[TC_MOVE_GENE] < 1000000) {
            tc_walk(chain, 100);
            tc_gibbs(chain);
            tc_split_merge(chain, 5);
        }
        assert_true(chain->counts.taken[TC_MOVE_SPLIT] > 1000 &&
                    chain->counts.taken[TC_MOVE_MERGE] > 1000);
        NEAR(chain->state.objective, exact_objective(kernel, chain->state.slot), 1e-7);
    }
}

TEST(joo2010_ignores_the_unit_of_the_data)
{
    static const double factors[] = {1e-6, 37.5, 1e6};
    static const char design[] = "n-genes=30 time-points=7 missing=0.05";
    static const char options[] = "model=joo2010 log-rho=0 warmup=100 sweeps=300";
    tc_run *plain = finished(simulated("planted", design, NULL), options);
    for (size_t i = 0; i < TC_COUNT(factors); i++) {
        tc_data *data = simulated("planted", design, NULL);
        size_t observed = 0;
        for (size_t k = 0; k < data->genes * data->design.columns; k++) {
            data->value[k] *= factors[i];
            observed += isnan(data->value[k]) ? 0 : 1;
        }
        tc_run *scaled = finished(data, options);
        NEAR(scaled->record.archive.sample.parameters.value[TC_LAMBDA],
             plain->record.archive.sample.parameters.value[TC_LAMBDA], 1e-5);
        NEAR(scaled->record.facts.log_objective,
             plain->record.facts.log_objective - (double)observed * log(factors[i]), 1e-4);
        for (size_t row = 0; row < data->genes; row++) {
            assert_int_equal(tc_run_gene(scaled, row)->partition,
                             tc_run_gene(plain, row)->partition);
            NEAR(tc_run_gene(scaled, row)->probability, tc_run_gene(plain, row)->probability, 0.02);
        }
    }
}

TEST(no_single_move_improves_a_polished_partition)
{
    for (size_t i = 0; i < 4; i++) {
        const char *design = i < 2 ? "n-genes=50 noise=0.7" : "n-genes=50 noise=0.7 missing=0.15";
        const tc_kernel *kernel =
            kernel_of(created(simulated("planted", design, NULL), models[i % 2]));
        tc_chain *chain = chain_from_singletons(kernel);
        OK(tc_polish(context, chain, false));
        size_t *labels = chain->state.slot;
        double best = exact_objective(kernel, labels);
        assert_true(chain->state.count < kernel->genes);
        for (size_t gene = 0; gene < kernel->genes; gene++) {
            size_t own = labels[gene];
            for (labels[gene] = 0; labels[gene] <= chain->state.count; labels[gene]++)
                assert_true(exact_objective(kernel, labels) <= best + 1e-7);
            labels[gene] = own;
        }
    }
}

TEST(three_seeds_agree_on_the_best_partition_of_100_real_genes)
{
    tc_data *data = read_data(PROJECT_FOLDER "/data/spellman-alpha.tsv");
    data->genes = 100;
    tc_run *first = finished(data, "model=joo2010 log-rho=8 seed=1");
    for (int seed = 2; seed <= 3; seed++) {
        tc_run *run = finished(data, format("model=joo2010 log-rho=8 seed=%d", seed));
        for (size_t row = 0; row < data->genes; row++)
            assert_int_equal(tc_run_gene(run, row)->partition, tc_run_gene(first, row)->partition);
    }
}

SUITE(CASE(the_running_objective_survives_a_million_moves),
      CASE(joo2010_ignores_the_unit_of_the_data),
      CASE(no_single_move_improves_a_polished_partition),
      CASE(three_seeds_agree_on_the_best_partition_of_100_real_genes))
