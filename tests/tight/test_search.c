/* The brief search of a large table, beside the grouping by relevance. */
#include "inference/model/exact.h"
#include "inference/model/kernel_build.h"
#include "inference/tight/best_partition.h"
#include "support/support.h"

enum {
    GENES = 1700
};

static tc_run *large_run(const tc_data *data, int threads)
{
    return finished(data, format("chains=2 warmup=25 sweeps=20 threads=%d", threads));
}

static double best_draw(const tc_sample *sample, const tc_kernel *kernel)
{
    static size_t labels[GENES];
    double most = -INFINITY, objective;
    for (size_t chain = 0; chain < sample->chains; chain++) {
        for (size_t draw = 0; draw < sample->chain[chain].count; draw++) {
            tc_draws_labels(&sample->chain[chain], draw, labels);
            OK(tc_labels_normalise(context, labels, GENES, NULL));
            OK(tc_exact_objective(context, kernel, labels, &objective));
            most = fmax(most, objective);
        }
    }
    return most;
}

TEST(it_has_most_of_the_full_search_s_gain_on_any_number_of_threads)
{
    tc_data *data =
        simulated("smooth", format("n-genes=%d time-points=6 missing=0.02", GENES), NULL);
    tc_run *run = large_run(data, 1), *other = large_run(data, 3);
    for (size_t row = 0; row < GENES; row++) {
        const tc_gene_result *a = tc_run_gene(run, row), *b = tc_run_gene(other, row);
        assert_true(a->partition == b->partition && a->cluster == b->cluster &&
                    a->module == b->module);
    }

    static size_t labels[GENES];
    const tc_sample *sample = &run->record.archive.sample;
    tc_selection_settings full = {.group_by = TC_GROUP_BY_PARTITION, .seed = 1, .threads = 1};
    tc_kernel kernel;
    double best;
    OK(tc_kernel_build(pool, run->problem.model, &sample->parameters, run->problem.profiles,
                       &kernel));
    OK(tc_best_partition_of_all(context, &kernel, sample, &full, labels));
    OK(tc_exact_objective(context, &kernel, labels, &best));

    double start = best_draw(sample, &kernel);
    assert_true(best > start + 20);
    assert_true(tc_run_describe(run)->log_objective - start > 0.85 * (best - start));
}

SUITE(CASE(it_has_most_of_the_full_search_s_gain_on_any_number_of_threads))
