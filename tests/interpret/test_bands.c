/* Smooth curves and differences against dense formulas (answers.R), and the predictive against the
 * exact score. */
#include <stdlib.h>

#include "inference/interpret/description.h"
#include "inference/model/predictive.h"
#include "reading/formats/records.h"
#include "support/support.h"

#define SHARED_VARIANCES                                                                           \
    "set=cluster_trend=30 set=cluster_spline=50 set=gene_trend=0.7 set=gene_spline=0.4 "           \
    "set=noise_shape=3 set=noise_scale=0.5"

static const char *const models[][2] = {{"adaptive", SHARED_VARIANCES " set=cluster_sample=0.6"},
                                        {"mixed", SHARED_VARIANCES},
                                        {"joo2010", "set=lambda=0.8"}};

static tc_run *small_run(size_t model)
{
    return created(
        read_data(PROJECT_FOLDER "/tests/interpret/cluster.tsv"),
        format("model=%s scale=center log-rho=0.3 %s", models[model][0], models[model][1]));
}

TEST(curves_and_differences_are_the_dense_posterior)
{
    tc_records answers;
    OK(tc_records_read(pool, PROJECT_FOLDER "/tests/interpret/bands.tsv", &answers));
    const tc_record *answer = answers.record + 1;
    for (size_t model = 0; model < TC_COUNT(models); model++) {
        const tc_run *run = small_run(model);
        const tc_run_record *record = &run->record;
        tc_fitted_model fitted;
        OK(tc_fitted_model_build(pool, &record->model, &record->model.definition.fixed,
                                 &record->profiles, 1, &fitted));
        const size_t label[4] = {0};
        tc_groups groups;
        tc_curve *curve;
        tc_timeline timeline;
        tc_bands bands;
        OK(tc_groups_build(pool, label, 4, &groups));
        OK(tc_curves_fit(pool, &fitted, &groups, &curve));
        OK(tc_timeline_build(pool, tc_run_data(run), &record->profiles, &record->model,
                             TC_TIME_RANK, NULL, &timeline));
        OK(tc_bands_find(pool, &fitted, &timeline.grid, &timeline.contrasts, &groups, curve,
                         &bands));

        for (size_t i = 0; i < timeline.grid.points + timeline.contrasts.count; i++, answer++) {
            assert_string_equal(answer->field[0], models[model][0]);
            NEAR(bands.mean.value[i], strtod(answer->field[1], NULL), 1e-7);
            NEAR(bands.half_width.value[i], strtod(answer->field[2], NULL), 1e-7);
        }
        for (size_t i = 1; i < timeline.grid.first[1]; i++)
            assert_true(timeline.grid.point[i].time > timeline.grid.point[i - 1].time);
    }
    assert_ptr_equal(answer, answers.record + answers.count);
}

/* With subjects, the real time scale, other bases, and each group's own smoothness. */
TEST(smooth_curves_pass_through_the_fit_and_its_band)
{
    static const char *const options[] = {"seed=1", "time-scale=real", "model=polynomial",
                                          "model=periodic set=period=5", "model=unordered"};
    tc_data *data = simulated("planted",
                              "n-genes=60 clusters=3 conditions=2 time-points=7 missing=0.05 "
                              "subject-effect=0.5 cluster-effect=0.2",
                              NULL);
    for (size_t i = 0; i < TC_COUNT(options); i++) {
        const tc_run *run =
            finished(data, format("chains=1 warmup=30 sweeps=30 min-r2=0 %s", options[i]));
        const tc_summary *summary = &run->record.summary;
        size_t points = tc_run_curve_points(run);
        tc_curve_point *point = NEW(tc_curve_point, points);
        assert_true(summary->clusters > 0);
        assert_int_equal(points, i + 1 == TC_COUNT(options) ? 14 : 2 * 49);
        for (size_t k = 0; k < summary->clusters; k++) {
            size_t cell = 0;
            OK(tc_run_curve(run, TC_LEVEL_CLUSTER, k + 1, point));
            for (const tc_curve_point *p = point; p < point + points; p++) {
                assert_true(p->lower < p->fit && p->fit < p->upper);
                if (!p->sampled)
                    continue;
                NEAR(p->fit, summary->curve[k].fit[cell], 1e-12);
                NEAR(p->upper - p->fit, summary->curve[k].half_width[cell++], 1e-6);
            }
            assert_int_equal(cell, 14);
        }
    }
}

TEST(the_predictive_is_the_ratio_of_exact_scores)
{
    for (size_t model = 0; model < TC_COUNT(models); model++) {
        const tc_kernel *kernel = kernel_of(small_run(model));
        tc_exact cluster;
        tc_posterior posterior;
        OK(tc_exact_create(pool, kernel, &cluster));
        OK(tc_posterior_create(pool, kernel, &posterior));
        size_t departures = 0; /* of a gene with gaps, from others */
        for (size_t choice = 0; choice < 64; choice++) {
            size_t newcomer = choice / 16, member[4], count = 0;
            for (size_t gene = 0; gene < 4; gene++)
                if (choice >> gene & 1 && gene != newcomer)
                    member[count++] = gene;
            tc_predictive predictive;
            OK(tc_predictive_prepare(pool, kernel, member, count, &predictive));
            tc_exact_fill(kernel, &cluster, member, count);
            double before = tc_exact_score(kernel, &cluster, &posterior);
            tc_exact_add(kernel, &cluster, newcomer);
            double after = tc_exact_score(kernel, &cluster, &posterior);
            double *work = NEW(double, tc_predictive_room(kernel, newcomer));
            NEAR(tc_predictive_score(kernel, &predictive, newcomer, work), after - before, 1e-9);

            OK(tc_predictive_update(pool, kernel, &cluster, after, true, &predictive));
            double change = tc_predictive_score(kernel, &predictive, newcomer, work);
            if (change == -INFINITY)
                continue;
            NEAR(change, before - after, 1e-8);
            departures += count > 0 && tc_kernel_gaps(kernel, newcomer) > 0;
        }
        assert_true(departures > 0);
    }
}

SUITE(CASE(curves_and_differences_are_the_dense_posterior),
      CASE(smooth_curves_pass_through_the_fit_and_its_band),
      CASE(the_predictive_is_the_ratio_of_exact_scores))
