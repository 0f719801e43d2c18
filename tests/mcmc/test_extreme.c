/* Unscaled genes that are far larger than the others. */
#include "inference/mcmc/chain.h"
#include "inference/mcmc/gibbs.h"
#include "inference/mcmc/sampler.h"
#include "inference/model/exact.h"
#include "support/support.h"

enum {
    HUGE_GENES = 3,
    SWEEPS = 2000
};

/* By enumeration. The huge genes never join the others, whose partition therefore cancels. */
static double chance_together(const tc_kernel *kernel, const size_t huge[HUGE_GENES])
{
    static const size_t partitions[][HUGE_GENES] = {
        {1, 1, 1}, {1, 1, 2}, {1, 2, 1}, {1, 2, 2}, {1, 2, 3}};
    size_t *labels = NEW(size_t, kernel->genes);
    double objective[TC_COUNT(partitions)], total = 0;
    for (size_t p = 0; p < TC_COUNT(partitions); p++) {
        for (size_t i = 0; i < HUGE_GENES; i++)
            labels[huge[i]] = partitions[p][i];
        OK(tc_exact_objective(context, kernel, labels, &objective[p]));
        total += exp(objective[p] - objective[0]);
    }
    return 1 / total;
}

/* Three near copies of one profile, 1e25 times the size of the rest, belong together and apart. */
TEST(gibbs_gathers_huge_genes_from_any_start)
{
    tc_data *data = simulated("planted", "n-genes=40", NULL);
    size_t columns = data->design.columns;
    for (size_t i = 0; i < HUGE_GENES * columns; i++)
        data->value[i] = 1e25 * (data->design.time[data->design.cell_of[i % columns]] +
                                 0.1 * sin((double)(i * i)));
    tc_run *run = created(data, "model=joo2010 scale=none log-rho=0 set=lambda=0.5");
    const tc_kernel *kernel = kernel_of(run);

    size_t huge[HUGE_GENES] = {0};
    for (size_t gene = 0; gene < data->genes; gene++)
        if (run->record.profiles.row[gene] < HUGE_GENES)
            huge[run->record.profiles.row[gene]] = gene;
    double expected = chance_together(kernel, huge);
    assert_true(expected > 0.5);

    for (size_t groups = 1; groups <= data->genes; groups += 13) {
        size_t *labels = NEW(size_t, data->genes);
        tc_chain *chain;
        for (size_t gene = 0; gene < data->genes; gene++)
            labels[gene] = gene % groups;
        OK(tc_chain_create(pool, kernel, labels, tc_random_open(1, TC_STREAM_CHAIN, 0), &chain));

        double together = 0;
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            tc_gibbs(chain);
            const size_t *slot = chain->state.slot, first = slot[huge[0]];
            together += first == slot[huge[1]] && first == slot[huge[2]] &&
                        chain->state.cluster[first].size == HUGE_GENES;
        }
        NEAR(together / SWEEPS, expected, 0.02);
    }
}

SUITE(CASE(gibbs_gathers_huge_genes_from_any_start))
