/* The adaptive model's scores, curves and bands against dense covariance matrices. */
#include "inference/model/exact.h"
#include "inference/model/kernel_build.h"
#include "inference/model/smoothing.h"
#include "support/dense_adaptive.h"
#include "support/designs.h"
#include "support/reference.h"

enum {
    ROWS = 6
};

static const char unequal_replicates[] = "a0 a0 a1 a2 a2 a2 a4 a8 a8 a13 a19 a19";
static const char three_conditions[] = "a0 a0 a1 a3 a3 a7 a12 b0 b2 b2 b3 b9 b12 b20 c1 c1 c4";
static const char two_baselines[] = "a0 a0 a1 a1 a2 a2 a4 a4 a8 b0 b0 b1 b1 b2 b4 b4 b8";
static const char three_subjects[] =
    "a0/x a0/y a0/z a1/x a1/y a1/z a2/x a2/y a2/z a4/x a4/y a4/z a8/x a8/y a8/z";

/* Every other gene gets gaps, in other places. */
static tc_data *with_gaps(tc_data *data)
{
    for (size_t row = 1; row < data->genes; row += 2)
        for (size_t k = 0; k < data->design.columns; k++)
            if ((k + row) % 5 == 0)
                row_of(data, row)[k] = NAN;
    return data;
}

static double objective_of(const tc_kernel *kernel, const size_t *genes, size_t count)
{
    size_t labels[ROWS] = {TC_NONE, TC_NONE, TC_NONE, TC_NONE, TC_NONE, TC_NONE};
    double objective;
    for (size_t i = 0; i < count; i++)
        labels[genes[i]] = 0;
    OK(tc_exact_objective(context, kernel, labels, &objective));
    return objective;
}

/* The profiles are centred, so the curves have no level. */
static void assert_same_curve(const tc_curve *curve, dense_cluster dense, size_t cells)
{
    for (size_t cell = 0; cell < cells; cell++) {
        NEAR(curve->fit[cell], dense.fit[cell], 1e-6);
        NEAR(curve->half_width[cell], dense.half_width[cell], 1e-6);
    }
}

static void compare_cluster(const dense_adaptive *model, const tc_kernel *kernel,
                            const size_t *genes, size_t count)
{
    dense_cluster dense = dense_adaptive_evaluate(model, genes, count);
    NEAR(objective_of(kernel, genes, count), dense.log_m + kernel->log_rho + lgamma((double)count),
         1e-7);

    tc_matrix means;
    tc_curve curve;
    OK(tc_profiles_cell_means(pool, &model->run->record.profiles, &means));
    OK(tc_curve_fit(pool, kernel, means, genes, count, &curve));
    assert_same_curve(&curve, dense, means.columns);
    for (size_t i = 0; i < count; i++)
        dense.log_m -= dense_adaptive_evaluate(model, &genes[i], 1).log_m;
    NEAR(curve.log_evidence, dense.log_m, 1e-7);
}

static void compare_run(const tc_run *run, size_t times_a_bin)
{
    static const size_t genes[ROWS] = {3, 0, 5, 1, 4, 2};
    const tc_kernel *kernel = kernel_of(run);
    dense_adaptive model = dense_adaptive_of(run, &run->record.model.definition.fixed, times_a_bin);
    assert_int_equal(kernel->genes, ROWS);
    compare_cluster(&model, kernel, genes, 1);
    compare_cluster(&model, kernel, genes + 1, 2);
    compare_cluster(&model, kernel, genes, ROWS);
}

/* With W in the form of `mixed`, and then with a general one. */
static void compare(const tc_data *data, const char *words)
{
    tc_run *run = created(data, format(MIXED_PARAMETERS " set=cluster_sample=0.7 %s", words));
    compare_run(run, 0);
    give_general_covariance(run);
    compare_run(run, 0);
}

static void compare_design(const char *samples)
{
    compare(table_of(samples, ROWS), "");
    compare(with_gaps(table_of(samples, ROWS)), "scale=center time-scale=real");
}

TEST(replicates_and_conditions)
{
    compare_design(unequal_replicates);
    compare_design(three_conditions);
    compare_design("a0 a1 a2 a4 a8 a9 a12");
}

TEST(subjects_and_batches)
{
    compare_design(three_subjects);
    /* Subjects that miss times, one with two samples at a time, and batches across them. */
    compare_design("a0/x/p a0/y/q a0/z/p a1/x/q a1/y/q a2/x/p a2/x/q a2/z/q a4/y/p a4/z/p a8/x/q "
                   "a8/y/p a8/z/q a9/z/p");
}

TEST(subjects_nested_in_conditions)
{
    compare_design("a0/w a0/x a1/w a1/x a2/w a2/x a4/w a4/x a8/w "
                   "b0/y b0/z b1/y b1/z b2/y b2/z b4/z b8/y b8/z");
}

TEST(genes_that_miss_a_whole_subject)
{
    tc_data *data = with_gaps(table_of(three_subjects, ROWS));
    for (size_t k = 0; k < data->design.columns; k += 3)
        row_of(data, 0)[k] = row_of(data, 1)[k + 1] = row_of(data, 2)[k] = row_of(data, 2)[k + 2] =
            NAN;
    compare(data, "");
}

TEST(a_shared_baseline_counts_once)
{
    for (int gaps = 0; gaps < 2; gaps++) {
        tc_data *data = table_of(two_baselines, ROWS);
        if (gaps) /* the last gene then misses both samples of the baseline */
            row_of(with_gaps(data), ROWS - 1)[1] = NAN;
        copy_column(data, 9, 1);
        copy_column(data, 10, 0);
        compare(data, "");
    }
    CONTAINS(warnings, "2 columns repeat another");

    tc_data *data = with_gaps(table_of("a0/x a0/y a1/x a1/y a2/x a2/y a4/x a4/y a8/x "
                                       "b0/x b0/y b1/x b1/y b2/x b2/y b4/y b8/x b8/y",
                                       ROWS));
    copy_column(data, 9, 0);
    copy_column(data, 10, 1);
    compare(data, "");
}

TEST(other_bases)
{
    static const char *const bases[][2] = {
        {"polynomial", ""}, {"unordered", ""}, {"periodic", "set=period=22.5"}};
    for (size_t i = 0; i < TC_COUNT(bases); i++) {
        const char *file = write_file(
            "model.ini", format("[model]\nlikelihood = adaptive\nbasis = %s\n", bases[i][0]));
        compare(with_gaps(table_of(three_subjects, ROWS)),
                format("model=%s %s", file, bases[i][1]));
    }
}

TEST(anonymous_replicates_have_no_sample_effects)
{
    static const char *const designs[] = {three_conditions,
                                          "a0/x a0/x a0/y a1/x a1/y a1/y a2/x a2/y a4/x a4/x a4/y"};
    for (size_t i = 0; i < TC_COUNT(designs); i++) {
        tc_data *data = with_gaps(table_of(designs[i], ROWS));
        data->design.anonymous_replicates = true;
        tc_run *run = created(data, MIXED_PARAMETERS);
        assert_true(run->record.model.definition.fixed.value[TC_CLUSTER_SAMPLE] == 0);
        compare_run(run, 0);
    }
    CONTAINS(warnings, "no sample effects and learns no covariance");
}

/* Two genes, the second with gaps, keep the dense matrices small. */
static void compare_large(const char *samples, size_t times_a_bin)
{
    tc_run *run = created(with_gaps(table_of(samples, 2)), MIXED_PARAMETERS);
    give_general_covariance(run);
    dense_adaptive model = dense_adaptive_of(run, &run->record.model.definition.fixed, times_a_bin);
    compare_cluster(&model, kernel_of(run), (size_t[]){0, 1}, 2);
}

TEST(over_128_samples_the_model_sees_the_means_by_time)
{
    const char *samples = "";
    for (size_t k = 0; k < 131; k++)
        samples = format("%s a%zu/s%zu", samples, k % 7, k / 6);
    compare_large(samples, 1);
    CONTAINS(warnings, "works on the mean at each time");
}

TEST(over_128_times_the_model_sees_bins)
{
    const char *samples = "";
    for (size_t k = 0; k < 130; k++)
        samples = format("%s %c%zu", samples, k < 65 ? 'a' : 'b', k % 65);
    compare_large(samples, 2);
    CONTAINS(warnings, "means of every 2 adjacent");
}

TEST(without_sample_effects_or_a_learned_covariance_it_is_mixed)
{
    static const size_t rows[ROWS] = {0, 1, 0, 1, 2, 0};
    for (size_t i = 0; i < 4; i++) {
        tc_data *data = table_of(i & 1 ? three_conditions : unequal_replicates, ROWS);
        if (i & 2)
            with_gaps(data);
        tc_run *mixed = created(data, MIXED_PARAMETERS " model=mixed");
        tc_run *adaptive = created(data, MIXED_PARAMETERS " scale=z set=cluster_sample=0");
        double expected, found;
        OK(tc_exact_objective(context, kernel_of(mixed), by_gene(mixed, rows), &expected));
        OK(tc_exact_objective(context, kernel_of(adaptive), by_gene(adaptive, rows), &found));
        NEAR(found, expected, 1e-9);
    }
}

/* Three groups of two genes: a slow wave, a fast one, and shared noise. */
static tc_data *three_kinds_of_group(void)
{
    tc_data *data = table_of(even_samples(12, 2), ROWS);
    tc_random random = tc_random_open(2, TC_STREAM_SIMULATE, 0);
    for (size_t k = 0; k < data->design.columns; k++) {
        double time = data->design.time[data->design.cell_of[k]];
        double shared[] = {sin(time / 5), sin(1.8 * time), tc_random_normal(&random)};
        for (size_t row = 0; row < ROWS; row++)
            row_of(data, row)[k] = 2 * shared[row / 2] + 0.3 * tc_random_normal(&random);
    }
    return data;
}

TEST(each_group_takes_the_smoothness_that_suits_it_best)
{
    tc_run *run = created(three_kinds_of_group(), "scale=center");
    tc_parameters fit = run->record.model.definition.fixed;
    memcpy(fit.value, (double[]){30, 3, 0.2, 0.2, 4, 0.4}, 6 * sizeof *fit.value);
    fit.value[TC_CLUSTER_SAMPLE] = 0.5;
    fit.log_rho = 0;
    tc_groups groups;
    tc_curve *curve;
    tc_fitted_model fitted;
    OK(tc_fitted_model_build(pool, &run->record.model, &fit, &run->record.profiles, 2, &fitted));
    OK(tc_groups_build(pool, by_gene(run, (size_t[]){0, 0, 1, 1, 2, 2}), ROWS, &groups));
    OK(tc_curves_fit(pool, &fitted, &groups, &curve));

    /* Each group's choice gives its curve, and beats the fit and the other groups' choices. */
    dense_adaptive model[4] = {[3] = dense_adaptive_of(run, &fit, 0)};
    for (size_t k = 0; k < 3; k++) {
        tc_parameters chosen = fit;
        chosen.value[TC_CLUSTER_TREND] = curve[k].trend_variance;
        chosen.value[TC_CLUSTER_SPLINE] = curve[k].spline_variance;
        chosen.value[TC_CLUSTER_SAMPLE] = curve[k].sample_variance;
        model[k] = dense_adaptive_of(run, &chosen, 0);
    }
    for (size_t k = 0; k < 3; k++) {
        const size_t *genes = tc_groups_members(&groups, k);
        dense_cluster best = dense_adaptive_evaluate(&model[k], genes, 2);
        assert_same_curve(&curve[k], best, 12);
        for (size_t other = 0; other < 4; other++)
            assert_true(best.log_m >= dense_adaptive_evaluate(&model[other], genes, 2).log_m);
        NEAR(curve[k].log_evidence,
             dense_adaptive_evaluate(&model[3], genes, 2).log_m -
                 dense_adaptive_evaluate(&model[3], genes, 1).log_m -
                 dense_adaptive_evaluate(&model[3], genes + 1, 1).log_m,
             1e-7);
    }
    assert_true(curve[1].spline_variance > 100 * curve[0].spline_variance && curve[1].r2 > 0.9);
    assert_true(curve[2].sample_variance > 10 * curve[1].sample_variance && curve[2].r2 < 0.6);
}

SUITE(CASE(replicates_and_conditions), CASE(subjects_and_batches),
      CASE(subjects_nested_in_conditions), CASE(genes_that_miss_a_whole_subject),
      CASE(a_shared_baseline_counts_once), CASE(other_bases),
      CASE(anonymous_replicates_have_no_sample_effects),
      CASE(over_128_samples_the_model_sees_the_means_by_time),
      CASE(over_128_times_the_model_sees_bins),
      CASE(without_sample_effects_or_a_learned_covariance_it_is_mixed),
      CASE(each_group_takes_the_smoothness_that_suits_it_best))
