/* Two analyses at once, on two threads, through the public interface. */
#include <pthread.h>

#include "support/support.h"

typedef struct {
    const char *seed;
    tc_status status;
    double log_objective, probability[60];
} analysis;

static void *analyse(void *argument)
{
    analysis *a = argument;
    tc_context *own = tc_context_create();
    tc_options *options = NULL;
    tc_data *data = NULL;
    tc_run *run = NULL;
    bool done = own && tc_options_create(own, &options) == TC_OK &&
                tc_options_set(options, "seed", a->seed) == TC_OK &&
                tc_options_set(options, "sweeps", "300") == TC_OK &&
                tc_data_read(own, PROJECT_FOLDER "/tests/docs/fixtures/expression.tsv", options,
                             &data) == TC_OK &&
                tc_run_create(own, data, options, &run) == TC_OK && tc_run_sample(run) == TC_OK &&
                tc_run_summarize(run, NULL) == TC_OK;
    a->status = done ? TC_OK : TC_ERROR_INPUT;
    for (size_t gene = 0; done && gene < TC_COUNT(a->probability); gene++)
        a->probability[gene] = tc_run_gene(run, gene)->probability;
    a->log_objective = done ? tc_run_describe(run)->log_objective : NAN;
    tc_run_free(run);
    tc_data_free(data);
    tc_options_free(options);
    tc_context_free(own);
    return NULL;
}

TEST(two_analyses_at_once_give_what_each_gives_alone)
{
    analysis alone[2] = {{.seed = "1"}, {.seed = "2"}}, together[2] = {alone[0], alone[1]};
    pthread_t thread[2];
    for (size_t i = 0; i < 2; i++)
        analyse(&alone[i]);
    for (size_t i = 0; i < 2; i++)
        assert_int_equal(pthread_create(&thread[i], NULL, analyse, &together[i]), 0);
    for (size_t i = 0; i < 2; i++) {
        assert_int_equal(pthread_join(thread[i], NULL), 0);
        assert_true(together[i].status == TC_OK &&
                    together[i].log_objective == alone[i].log_objective);
        assert_memory_equal(together[i].probability, alone[i].probability,
                            sizeof alone->probability);
    }
    assert_true(alone[0].log_objective != alone[1].log_objective);
}

SUITE(CASE(two_analyses_at_once_give_what_each_gives_alone))
