#include <stdlib.h>

#include "support/reference.h"

enum {
    ROWS = 120
};

/* Every path must give what the kernel's plain formula gives, and weights that libm agrees with. */
static void check_path(tc_chain *chain, size_t gene)
{
    const tc_state *s = &chain->state;
    double expected[ROWS + 1], top = -INFINITY, total = 0, coldness = 1 + (double)(gene % 3);
    tc_outcome left = tc_state_without(s, gene);
    size_t stay = tc_gibbs_score(chain, gene, left);
    for (size_t lane = 0; lane <= s->count; lane++) {
        const tc_cluster *cluster = &s->cluster[s->order[lane]];
        expected[lane] = lane == stay
                             ? cluster->score - left.score
                             : tc_state_with(s, s->order[lane], gene).score - cluster->score;
        NEAR(chain->lanes.score[lane], expected[lane], 1e-9);
        expected[lane] = chain->lanes.score[lane];
        top = fmax(top, expected[lane]);
    }
    double sum = chain->lanes.path->weigh(&chain->lanes, coldness);
    for (size_t lane = 0; lane <= s->count; lane++) {
        double weight = exp(coldness * (expected[lane] - top));
        NEAR(chain->lanes.score[lane], weight, 1e-13 * weight + 1e-17);
        total += weight;
    }
    NEAR(sum, total, 1e-13 * total);
}

TEST(every_path_scores_as_the_kernel_does)
{
    static const char *const models[] = {MIXED_PARAMETERS,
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
            tc_gibbs_load(chain);
            for (size_t path = 0; (chain->lanes.path = tc_lane_path_available(path)); path++)
                for (size_t gene = 0; gene < ROWS; gene += 7)
                    check_path(chain, gene);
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
