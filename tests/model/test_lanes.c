#include <stdlib.h>

#include "inference/mcmc/sampler.h"
#include "support/reference.h"

enum {
    ROWS = 120
};

/* Every path must give the scalar one's scores to 8 / TC_LOG_TWO and the kernel's to 0.02, where
 * the error of a hopeless cluster may grow with its distance from the best. */
static void check_path(tc_chain *chain, const tc_lane_path *path, size_t gene)
{
    const tc_state *s = &chain->state;
    const tc_lanes *lanes = &chain->all.lanes;
    int32_t excluded[2] = {(int32_t)chain->all.lane[s->slot[gene]], gene % 2 ? 0 : -1};
    tc_log_weight scalar[ROWS], of_region[ROWS];
    tc_weights weights;
    double total = 0;
    tc_point_set(&chain->point, s->kernel, tc_state_gene(s, gene), s->t[gene]);
    chain->point.radius = 0.1F;
    tc_lane_path_available(0)->score_region(lanes, &chain->point);
    memcpy(of_region, lanes->score, lanes->count * sizeof *of_region);
    tc_lane_path_available(0)->score(lanes, &chain->point);
    memcpy(scalar, lanes->score, lanes->count * sizeof *scalar);
    path->score_region(lanes, &chain->point);
    for (size_t lane = 0; lane < lanes->count; lane++) {
        NEAR(lanes->score[lane], of_region[lane], 8 + 3e-5 * abs(of_region[lane]));
        assert_true(of_region[lane] >= scalar[lane]);
    }
    path->weigh(lanes, &chain->point, excluded, -TC_MOST_LOG_WEIGHT, &weights);
    for (size_t lane = 0; lane < lanes->count; lane++) {
        size_t slot = tc_cluster_list_slot(&chain->all, s, lane);
        double gain = tc_state_with(s, slot, gene).score - s->cluster[slot].score;
        double weight = tc_relative_weight(lanes->score[lane], weights.top);
        if ((int32_t)lane == excluded[0] || (int32_t)lane == excluded[1]) {
            assert_true(weight == 0);
            continue;
        }
        NEAR(lanes->score[lane], scalar[lane], 8 + 3e-5 * abs(scalar[lane]));
        NEAR(lanes->score[lane] / TC_LOG_E, gain, 0.02 + 3e-5 * fabs(gain));
        NEAR(weight, 1.03 * exp((lanes->score[lane] - weights.top) / TC_LOG_E),
             0.032 * weight + 2e-38);
        total += weight;
    }
    NEAR(weights.total, total, 1e-14 * total);
    /* Each lane must be found over a stretch of targets as long as its weight. */
    double found[ROWS] = {0};
    for (int i = 0; i < 100 && total > 0; i++)
        found[tc_lanes_find(lanes, &weights, (i + 0.5) / 100 * total)] += total / 100;
    for (size_t lane = 0; lane < lanes->count; lane++)
        NEAR(found[lane], tc_relative_weight(lanes->score[lane], weights.top), total / 100);
}

TEST(every_path_scores_as_the_kernel_does)
{
    static const char *const models[] = {"model=mixed " MIXED_PARAMETERS,
                                         "model=joo2010 log-rho=1 set=lambda=0.5"};
    for (size_t model = 0; model < 2; model++) {
        const tc_kernel *kernel = kernel_of(
            created(simulated("planted", format("n-genes=%d", ROWS), NULL), models[model]));
        for (size_t clusters = 1; clusters <= 40; clusters++) {
            size_t labels[ROWS];
            tc_chain *chain;
            for (size_t gene = 0; gene < ROWS; gene++)
                labels[gene] = gene * clusters / ROWS;
            OK(tc_chain_create(pool, kernel, labels, tc_random_open(1, TC_STREAM_CHAIN, 0),
                               &chain));
            tc_cluster_list_load(&chain->all, &chain->state, 1);
            for (size_t path = 0; tc_lane_path_available(path); path++)
                for (size_t gene = 0; gene < ROWS; gene += 7)
                    check_path(chain, tc_lane_path_available(path), gene);
        }
    }
}

TEST(the_environment_chooses_the_path)
{
    for (size_t i = 0; tc_lane_path_available(i); i++) {
        setenv("TIGHTCOURSE_KERNEL", tc_lane_path_available(i)->name, 1);
        assert_ptr_equal(tc_lane_path_choose(), tc_lane_path_available(i));
    }
    assert_string_equal(tc_lane_path_available(0)->name, "scalar");
    unsetenv("TIGHTCOURSE_KERNEL");
}

SUITE(CASE(every_path_scores_as_the_kernel_does), CASE(the_environment_chooses_the_path))
