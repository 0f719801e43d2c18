/* Size factors, depth and --drop, on counts whose truth is known. */
#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "support/examples.h"
#include "support/experiment.h"

enum {
    GENES = 2000,
    TIMES = 6,
    REPLICATES = 3,
    SAMPLES = TIMES * REPLICATES
};

static const double depths[SAMPLES] = {1.2, 0.8, 1,   0.9, 1.3, 0.7, 1.1, 1,   0.8,
                                       1.4, 0.9, 0.7, 1,   1.2, 0.8, 1.1, 0.9, 1.3};

/* The first genes are induced two- to eightfold in the later half of the times. */
static experiment induced(size_t genes)
{
    experiment e = new_experiment(GENES, TIMES, REPLICATES, 1);
    for (size_t gene = 0; gene < genes; gene++) {
        double fold = 1 + 2 * tc_random_uniform(&e.random);
        for (size_t k = SAMPLES / 2; k < SAMPLES; k++)
            e.value[gene * SAMPLES + k] = fold;
    }
    measure_counts(&e, depths);
    return e;
}

/* The standard deviation of the errors in the log size factors. */
static double error_of(const tc_data *data)
{
    double error[SAMPLES];
    for (size_t k = 0; k < SAMPLES; k++)
        error[k] = log(tc_data_sample(data, k).size_factor / depths[k]);
    return gsl_stats_sd(error, 1, SAMPLES);
}

TEST(induced_genes_do_not_bias_the_size_factors)
{
    static const size_t genes[] = {GENES / 10, 3 * GENES / 10, 6 * GENES / 10};
    for (size_t i = 0; i < TC_COUNT(genes); i++) {
        experiment e = induced(genes[i]);
        NEAR(error_of(take_experiment(&e, "counts=yes")), 0, 0.013);
        assert_string_equal(warnings, "");
        CHECK(error_of(take_experiment(&e, "counts=yes size-factors=median")) > 0.025, "no bias");
    }
}

TEST(if_all_genes_change_the_factors_do_not_drift)
{
    experiment e = new_experiment(GENES, TIMES, REPLICATES, 2);
    for (size_t gene = 0; gene < GENES; gene++)
        add_course(&e, gene, 1, 1 + 2 * tc_random_uniform(&e.random));
    measure_counts(&e, depths);
    NEAR(error_of(take_experiment(&e, "counts=yes")), 0, 0.03);
    CONTAINS(warnings, "most genes change");

    /* These cannot be found from the counts alone. */
    e = induced(85 * GENES / 100);
    take_experiment(&e, "counts=yes");
    CONTAINS(warnings, "most genes change");
}

TEST(one_of_several_shared_courses_is_not_taken_for_no_change)
{
    experiment e = new_experiment(GENES, TIMES, REPLICATES, 3);
    for (size_t gene = 0; gene < GENES; gene++) {
        for (size_t k = 0; k < SAMPLES; k++) {
            size_t time = k / REPLICATES;
            e.value[gene * SAMPLES + k] = sin((double)time + 2 * M_PI * (double)(gene % 3) / 3);
        }
    }
    measure_counts(&e, depths);
    double of_all_genes = error_of(take_experiment(&e, "counts=yes size-factors=median"));
    NEAR(error_of(take_experiment(&e, "counts=yes")), of_all_genes, 1e-12);
    CONTAINS(warnings, "most genes change");
}

TEST(the_users_factors_are_taken)
{
    static const char table[] = "gene,a,b,c\nx,1000,2000,4000\ny,3000,3000,3000\n";
    const char *path = write_file("in.csv", table);
    const char *sheet = write_file("s.csv", "sample,time,sizeFactor\nc,2,2\na,0,0.5\nb,1,1\n");
    tc_data *data;
    OK(read_with(path, format("counts samples=%s", sheet), &data));
    const double *x = tc_data_values(keep_data(data), 0);
    assert_true(x[0] == x[1] && x[1] == x[2] && tc_data_sample(data, 2).size_factor == 2);

    OK(read_with(path, format("counts samples=%s size-factors=none", sheet), &data));
    NEAR(tc_data_values(keep_data(data), 0)[2], log2(4000), 0.01);
    sheet = write_file("s.csv", "sample,time,size_factor\na,0,0\nb,1,1\nc,2,2\n");
    REFUSED(read_with(path, format("counts samples=%s", sheet), &data), "is not a size factor");

    /* In memory, with the samples out of order, and library sizes in place of factors. */
    tc_expression e = {2,
                       3,
                       (double[]){4000, 1000, 2000, 3000, 3000, 3000},
                       (const char *[]){"x", "y"},
                       .times = (double[]){2, 0, 1},
                       .size_factors = (double[]){4e6, 1e6, 2e6}};
    NEAR(tc_data_values(take_table(e, "counts=yes"), 0)[0], log2(2000), 0.01);
    e.normalisation_factors = (double[]){1, 1, 1, 30, 10, 90};
    data = take_table(e, "counts=yes");
    NEAR(tc_data_values(data, 0)[0], log2(1000), 0.02);
    NEAR(tc_data_values(data, 1)[0], log2(9000), 0.02);
    NEAR(tc_data_values(data, 1)[1], log2(1000), 0.02);
    e.size_factors = (double[]){1, NAN, 1};
    REFUSED(tc_data_from_memory(context, &e, NULL, &data), "sample 2: the size factor");
}

static experiment flat_counts(size_t first, size_t end, double depth)
{
    experiment e = new_experiment(GENES, TIMES, REPLICATES, 3);
    double own[SAMPLES];
    for (size_t k = 0; k < SAMPLES; k++)
        own[k] = depths[k] * (k >= first && k < end ? depth : 1);
    measure_counts(&e, own);
    return e;
}

/* Of the prepared values, about each gene's mean: the variance in a sample, over that in the first.
 */
static double noise_ratio(const tc_data *data, size_t sample)
{
    double own = 0, first = 0;
    for (size_t gene = 0; gene < GENES; gene++) {
        const double *x = tc_data_values(data, gene);
        own += pow(x[sample] - gsl_stats_mean(x, 1, SAMPLES), 2);
        first += pow(x[0] - gsl_stats_mean(x, 1, SAMPLES), 2);
    }
    return own / first;
}

TEST(a_shallow_time_draws_a_warning_whose_remedy_works)
{
    experiment e = flat_counts(9, 12, 0.1);
    CHECK(noise_ratio(take_experiment(&e, "counts=yes"), 10) > 1.8, "no harm to mend");
    CONTAINS(warnings, "time 3 was sequenced");
    CONTAINS(warnings, "--equal-depth");
    NEAR(noise_ratio(take_experiment(&e, "counts=yes equal-depth=yes"), 10), 1, 0.12);
    assert_string_equal(warnings, "");

    e = flat_counts(0, 9, 0.2);
    take_experiment(&e, "counts=yes");
    CONTAINS(warnings, "--equal-depth");
    e = flat_counts(4, 5, 0.005);
    take_experiment(&e, "counts=yes");
    CONTAINS(warnings, "\"t1_r2\" may have failed");
    e = flat_counts(4, 5, 0.4);
    take_experiment(&e, "counts=yes");
    assert_string_equal(warnings, "");
}

TEST(thinning_does_not_go_by_the_order_of_the_file)
{
    const char *words = "counts equal-depth min-count=0";
    const char *one =
        dump_file(write_file("a.csv", "g,0,1,2\nx,500,90,300\ny,700,150,610\n"), words);
    const char *two =
        dump_file(write_file("b.csv", "g,2,0,1\ny,610,700,150\nx,300,500,90\n"), words);
    CONTAINS(one, strstr(two, "|x "));
}

TEST(samples_are_dropped_by_name)
{
    static const char table[] = "gene,t0_r1,t0_r2,t1_r1,t2_r1\na,1,2,3,4\nb,5,6,7,8\n";
    READINGS({table, "drop=t0_r1,t1_r1", "gene t0_r1 t2_r1|a 2 4|b 6 8|", NULL});
    REFUSALS({table, "drop=t0_r3", "has no sample \"t0_r3\"", NULL},
             {table, "drop=t0_r1,t0_r2,t1_r1,t2_r1", "leaves no sample", NULL},
             {"gene,T0,T0,T1\na,1,2,3\n", "drop=T0", "several samples named", NULL});
}

/* Alone, induced genes would be normalised to flat ones. */
TEST(new_genes_are_prepared_as_the_runs_were)
{
    static const char *const ways[] = {"counts=yes drop=t1_r2", "counts=yes equal-depth=yes",
                                       "log2=yes"};
    experiment e = induced(GENES / 10);
    tc_expression few = part_of(&e, 0, 20);
    for (size_t i = 0; i < TC_COUNT(ways); i++) {
        const char *words = format("%s top=60", ways[i]),
                   *folder = scratch_path(format("run%zu", i));
        tc_data *whole = take_experiment(&e, words), *part;
        tc_run *run =
            finished(whole, format("%s output=%s chains=1 warmup=20 sweeps=10", words, folder));
        OK(tc_run_save(run, NULL));
        OK(tc_run_open(context, folder, &run));
        OK(tc_run_genes_from_memory(keep_run(run), &few, NULL, &part));
        assert_memory_equal(keep_data(part)->value, whole->value,
                            few.genes * tc_data_samples(whole) * sizeof(double));

        /* Genes that were prepared by themselves are placed just the same. */
        tc_assignment right[20], again[20];
        OK(tc_run_summarize(run, NULL));
        OK(tc_run_assign(run, part, NULL, right));
        OK(tc_run_assign(run, take_table(few, ways[i]), NULL, again));
        for (size_t gene = 0; gene < few.genes; gene++)
            assert_memory_equal(&right[gene].probability, &again[gene].probability, sizeof(double));
    }
}

SUITE(CASE(one_of_several_shared_courses_is_not_taken_for_no_change),
      CASE(induced_genes_do_not_bias_the_size_factors),
      CASE(if_all_genes_change_the_factors_do_not_drift), CASE(the_users_factors_are_taken),
      CASE(a_shallow_time_draws_a_warning_whose_remedy_works),
      CASE(thinning_does_not_go_by_the_order_of_the_file), CASE(samples_are_dropped_by_name),
      CASE(new_genes_are_prepared_as_the_runs_were))
