/* Whole runs on more times than the models treat one by one. */
#include "inference/partition/agreement.h"
#include "support/support.h"

enum {
    ROWS = 60
};

static tc_run *planted_clusters_are_found(const char *words)
{
    size_t *truth, found[ROWS];
    tc_data *data = simulated(
        "planted",
        format("n-genes=%d clusters=4 scattered=0 time-points=130 replicates=1 missing=0.02", ROWS),
        &truth);
    tc_run *run = finished(data, format("chains=2 warmup=50 sweeps=50 %s", words));
    for (size_t row = 0; row < ROWS; row++) {
        found[row] = tc_run_gene(run, row)->cluster - 1; /* 0 wraps to TC_NONE */
        truth[row]--;
    }

    tc_agreement agreement;
    OK(tc_agreement_measure(context, truth, found, ROWS, &agreement));
    NEAR(agreement.adjusted_rand, 1, 0.1);
    return run;
}

TEST(adaptive_finds_them_in_bins_on_any_number_of_threads)
{
    const tc_run *one = planted_clusters_are_found("threads=1");
    const tc_run *two = planted_clusters_are_found("threads=2");
    assert_int_equal(one->record.model.samples.resolution, TC_RESOLVE_BINS);
    assert_same_parameters(&one->record.archive.sample.parameters,
                           &two->record.archive.sample.parameters);
}

TEST(mixed_finds_them_in_its_diagonal_form)
{
    assert_true(planted_clusters_are_found("model=mixed threads=1")->record.model.is_diagonal);
}

SUITE(CASE(adaptive_finds_them_in_bins_on_any_number_of_threads),
      CASE(mixed_finds_them_in_its_diagonal_form))
