/* Bands, drawn curves and the places of new genes, against a known truth. */
#include <math.h>

#include "support/experiment.h"

static const char quick[] = "threads=1 chains=2 warmup=50 sweeps=50 repeats=0";

enum {
    CLUSTERS = 10,
    SIZE = 20,
    GENES = CLUSTERS * SIZE,
    TIMES = 6
};

/* Two conditions without replicates, in which clusters share sample effects. Only the first cluster
 * differs between them, at the later half of the times. */
static tc_run *unreplicated(uint64_t seed)
{
    experiment e = new_experiment(GENES, TIMES, 2, seed);
    for (size_t k = 0; k < e.samples; k++)
        e.name[k] = format("%s_t%zu", k % 2 ? "ko" : "wt", k / 2);
    for (size_t first = 0; first < GENES; first += SIZE) {
        add_course(&e, first, SIZE, 2);
        for (size_t k = 0; k < e.samples; k++) {
            double effect =
                0.15 * tc_random_normal(&e.random) + 1.5 * (first == 0 && k % 2 && k > 6);
            for (size_t gene = first; gene < first + SIZE; gene++)
                e.value[gene * e.samples + k] += effect;
        }
    }
    measure_logs(&e, 0.25);
    return finished(take_experiment(&e, ""), quick);
}

TEST(without_replicates_a_band_allows_for_sample_effects)
{
    size_t times[2] = {0}, excluded[2] = {0}; /* without and with a true difference */
    for (uint64_t seed = 1; seed <= 3; seed++) {
        const tc_run *run = unreplicated(seed);
        size_t count = tc_run_difference_points(run);
        tc_difference_point *point = NEW(tc_difference_point, count);
        for (size_t k = 1; k <= tc_run_describe(run)->clusters; k++) {
            OK(tc_run_differences(run, TC_LEVEL_CLUSTER, k, point));
            for (const tc_difference_point *p = point; p < point + count; p++) {
                bool differs = *tc_run_group(run, TC_LEVEL_CLUSTER, k)->gene < SIZE && p->time >= 3;
                times[differs] += p->sampled;
                excluded[differs] += p->sampled && (p->lower > 0 || p->upper < 0);
            }
        }
    }
    CHECK(times[0] > 100 && 10 * excluded[0] <= times[0], "%zu of %zu", excluded[0], times[0]);
    CHECK(times[1] >= 9 && 10 * excluded[1] >= 7 * times[1], "%zu of %zu", excluded[1], times[1]);
}

/* Each value must lie between the sampled ones on either side. */
static void check_between(const double *value, const bool *sampled, size_t count)
{
    for (size_t a = 0, b = 1; b < count; b++) {
        if (!sampled[b])
            continue;
        for (size_t i = a + 1; i < b; i++)
            CHECK((value[i] - value[a]) * (value[b] - value[i]) >= -1e-12,
                  "%g is not from %g to %g", value[i], value[a], value[b]);
        a = b;
    }
}

/* A sudden response at unevenly spaced times, which makes a spline swing. The three courses are a
 * peak, a dip and a step. */
TEST(curves_have_no_extreme_between_the_sampled_times)
{
    static const char *const options[] = {"seed=1", "time-scale=real", "model=mixed"};
    static const int minutes[TIMES] = {0, 15, 30, 60, 120, 180};
    static const double course[3][TIMES] = {
        {0, 0.3, 3, 1, 0, 0}, {0, -3, -3, -1, 0, 0}, {0, 0, 0, 2, 2, 2}};
    experiment e = new_experiment(60, TIMES, 4, 1);
    for (size_t k = 0; k < e.samples; k++) {
        e.name[k] = format("%s_t%d_r%zu", k % 2 ? "ko" : "wt", minutes[k / 4], k % 4 / 2 + 1);
        for (size_t gene = 0; gene < e.genes; gene++)
            e.value[gene * e.samples + k] = course[gene % 3][k / 4] * (k % 2 ? 0.5 : 1);
    }
    measure_logs(&e, 0.1);

    for (size_t i = 0; i < TC_COUNT(options); i++) {
        const tc_run *run = finished(take_experiment(&e, ""), format("%s %s", quick, options[i]));
        size_t count = tc_run_curve_points(run), half = tc_run_difference_points(run);
        tc_curve_point *point = NEW(tc_curve_point, count);
        tc_difference_point *difference = NEW(tc_difference_point, half);
        double *value = NEW(double, count + half);
        bool *sampled = NEW(bool, count + half);
        assert_true(tc_run_describe(run)->clusters >= 3 && half > TIMES);
        for (size_t k = 1; k <= tc_run_describe(run)->clusters; k++) {
            OK(tc_run_curve(run, TC_LEVEL_CLUSTER, k, point));
            OK(tc_run_differences(run, TC_LEVEL_CLUSTER, k, difference));
            for (size_t j = 0; j < count + half; j++) {
                value[j] = j < count ? point[j].fit : difference[j - count].difference;
                sampled[j] = j < count ? point[j].sampled : difference[j - count].sampled;
            }
            check_between(value, sampled, count + half);
            for (size_t j = 0; j < count; j++)
                value[j] = point[j].upper - point[j].fit;
            check_between(value, sampled, count);

            const tc_group_facts *facts = tc_run_group(run, TC_LEVEL_CLUSTER, k);
            if (*facts->gene % 3 == 0)
                assert_true(facts->turn_time == 30);
            else if (*facts->gene % 3 == 1)
                assert_true(facts->turn_time == 15 || facts->turn_time == 30);
            else
                assert_true(isnan(facts->turn_time));
        }
    }
}

/* After a run on changing genes, 10 more of each cluster and 200 flat ones are offered. */
TEST(flat_genes_get_no_module)
{
    static const char *const models[] = {"adaptive", "mixed"};
    const size_t own = GENES, changing = GENES + 10 * CLUSTERS, all = changing + 200;
    experiment e = new_experiment(all, TIMES, 3, 5);
    for (size_t gene = 0; gene < CLUSTERS; gene++)
        add_course(&e, gene, 1, 1 + 0.15 * (double)gene);
    for (size_t gene = CLUSTERS; gene < changing; gene++)
        memcpy(e.value + gene * e.samples, e.value + gene % CLUSTERS * e.samples,
               e.samples * sizeof *e.value);
    measure_logs(&e, 0.3);

    for (size_t i = 0; i < TC_COUNT(models); i++) {
        const tc_run *run =
            finished(take_table(part_of(&e, 0, own), ""), format("%s model=%s", quick, models[i]));
        tc_assignment *placed = NEW(tc_assignment, all - own);
        size_t in_module[2] = {0};
        OK(tc_run_assign(run, take_table(part_of(&e, own, all - own), ""), NULL, placed));
        for (size_t gene = own; gene < all; gene++)
            in_module[gene >= changing] += placed[gene - own].module > 0;
        CHECK(in_module[0] >= 90 && in_module[1] <= 15,
              "%s: %zu of 100 changing genes, %zu of 200 flat", models[i], in_module[0],
              in_module[1]);
    }
}

SUITE(CASE(without_replicates_a_band_allows_for_sample_effects),
      CASE(curves_have_no_extreme_between_the_sampled_times), CASE(flat_genes_get_no_module))
