/* A kernel that is refilled in place, on threads, against one that is built afresh; and the
 * start of a large table. */
#include "inference/mcmc/ensemble.h"
#include "inference/model/kernel_build.h"
#include "inference/partition/agreement.h"
#include "support/reference.h"

enum {
    ROWS = 600 /* enough for several regions, and several ranges for the threads */
};

static void assert_same_values(const double *a, const double *b, size_t count)
{
    assert_memory_equal(a, b, count * sizeof *a);
}

static void assert_same_genes_and_sizes(const tc_kernel *a, const tc_kernel *b)
{
    assert_same_values(a->z, b->z, ROWS * a->stride);
    assert_same_values(a->t, b->t, ROWS);
    assert_same_values(a->gap_constant, b->gap_constant, ROWS);
    assert_same_values(a->gap_direction, b->gap_direction, a->first_gap[ROWS] * a->stride);
    assert_same_values(a->weight, b->weight, (ROWS + 2) * a->stride);
    assert_same_values(a->root, b->root, (ROWS + 2) * a->stride);
    assert_same_values(a->constant, b->constant, ROWS + 2);
}

static void assert_same_regions(const tc_regions *a, const tc_regions *b, size_t stride)
{
    assert_true(a->count > 1 && a->count == b->count);
    assert_memory_equal(a->gene, b->gene, ROWS * sizeof *a->gene);
    for (size_t k = 0; k < a->count; k++) {
        assert_true(a->region[k].t == b->region[k].t && a->region[k].radius == b->region[k].radius);
        assert_same_values(a->region[k].centre, b->region[k].centre, stride);
    }
}

/* A run that resumes starts its ensemble under parameters that the first run reached by rebinds. */
static void compare_rebound_with_started(const char *words)
{
    tc_data *data = simulated("planted", format("n-genes=%d missing=0.05", ROWS), NULL);
    tc_run *run = created(data, format(MIXED_PARAMETERS " %s", words));
    tc_parameters first = run->record.model.definition.fixed, second = first;
    second.value[TC_CLUSTER_SPLINE] *= 7;
    second.value[TC_NOISE_SCALE] *= 2;

    tc_mcmc_settings two_threads = {.chains = 1, .threads = 2};
    tc_mcmc_settings one_thread = {.chains = 1, .threads = 1};
    TC_ENSEMBLE(rebound, context, &run->problem, &two_threads);
    TC_ENSEMBLE(started, context, &run->problem, &one_thread);
    OK(tc_ensemble_start(&rebound, &first, &(tc_start){0}, NULL));
    OK(tc_ensemble_rebind(&rebound, &second));
    OK(tc_ensemble_start(&started, &second, &(tc_start){0}, NULL));

    tc_kernel fresh;
    OK(tc_kernel_build(pool, run->problem.model, &second, run->problem.profiles, &fresh));
    assert_same_genes_and_sizes(&rebound.kernel, &fresh);
    assert_same_regions(&rebound.kernel.regions, &started.kernel.regions, fresh.stride);
}

TEST(a_kernel_does_not_depend_on_earlier_parameters_or_on_threads)
{
    compare_rebound_with_started("set=cluster_sample=0.7");
    compare_rebound_with_started("model=mixed");
}

TEST(a_start_from_a_sample_of_the_genes_finds_the_planted_groups)
{
    size_t *truth, *labels;
    tc_data *data = simulated(
        "planted", format("n-genes=%d clusters=3 scattered=0 noise=0.01 spread=0", ROWS), &truth);
    tc_run *run = created(data, "");
    tc_random random = tc_random_open(1, TC_STREAM_CHAIN, 0);
    tc_start start = {.groups = 3, .most_points = ROWS / 7};
    OK(tc_start_draw(pool, &start, run->problem.profiles, &random, &labels));

    tc_agreement agreement;
    OK(tc_agreement_measure(context, by_gene(run, truth), labels, ROWS, &agreement));
    NEAR(agreement.adjusted_rand, 1, 1e-12);
}

SUITE(CASE(a_start_from_a_sample_of_the_genes_finds_the_planted_groups),
      CASE(a_kernel_does_not_depend_on_earlier_parameters_or_on_threads))
