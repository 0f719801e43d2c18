#include "inference/mcmc/scan.h"

#include <string.h>

#include "base/parallel.h"
#include "inference/mcmc/sampler.h"
#include "inference/model/exact.h"
#include "inference/model/kernel_build.h"

/* The paper's grid of log rho, and the groups of its start, which were a third of its genes. They
 * can change the choice. */
static const double first_log_rho = -10, log_rho_step = 2;
enum {
    MOST_START_GROUPS = 200,
    GENES_A_START_GROUP = 3
};

typedef struct {
    tc_context *context;
    const tc_problem *problem;
    const tc_mcmc_settings *settings;
    const tc_parameters *parameters;
    const size_t *start;
    tc_scan_row *result; /* by row, then chain */
} scan;

static tc_status walk_once(void *job, size_t index)
{
    const scan *s = job;
    TC_SCRATCH(scratch, s->context);
    size_t genes = s->problem->profiles->count, sweeps = s->settings->sweeps, *best;
    size_t row = index / s->settings->chains, repeat = index % s->settings->chains;
    tc_scan_row *result = &s->result[index];
    tc_parameters parameters = *s->parameters;
    tc_kernel kernel;
    tc_chain *chain;

    parameters.log_rho = result->log_rho = first_log_rho + log_rho_step * (double)row;
    TC_NEW(&scratch, best, genes);
    TC_TRY(
        tc_kernel_build(&scratch, s->problem->model, &parameters, s->problem->profiles, &kernel));
    tc_random random =
        tc_random_open(s->settings->seed, TC_STREAM_SCAN, 1 + repeat * TC_SCAN_ROWS + row);
    TC_TRY(tc_chain_create(&scratch, &kernel, s->start, random, &chain));

    /* A gene is stable if it does not move in the last third of the walk. */
    double most = -INFINITY;
    for (size_t sweep = 0; sweep < sweeps; sweep++) {
        if (sweep == 2 * sweeps / 3)
            memset(chain->moved, 0, genes * sizeof *chain->moved);
        tc_chain_sweep(chain, TC_SAMPLER_WALK);
        if (chain->state.objective > most) {
            most = chain->state.objective;
            result->clusters = (double)chain->state.count;
            memcpy(best, chain->state.slot, genes * sizeof *best);
        }
        TC_TRY(tc_progress_step(s->context, 1));
    }

    for (size_t gene = 0; gene < genes; gene++)
        result->stable_genes += !chain->moved[gene];
    return tc_exact_objective(s->context, &kernel, best, &result->log_objective);
}

/* Few genes, or loose ones, give a run of equal counts: its middle is the safest choice. */
size_t tc_scan_choose(const tc_scan_row rows[TC_SCAN_ROWS])
{
    size_t tied[TC_SCAN_ROWS] = {0}, ties = 1;
    for (size_t row = 1; row < TC_SCAN_ROWS; row++) {
        if (rows[row].stable_genes < rows[tied[0]].stable_genes)
            ties = 0;
        if (rows[row].stable_genes <= rows[tied[0]].stable_genes)
            tied[ties++] = row;
    }
    return tied[(ties - 1) / 2];
}

tc_status tc_scan_run(tc_context *context, const tc_problem *problem,
                      const tc_mcmc_settings *settings, const tc_parameters *parameters,
                      tc_scan_row rows[TC_SCAN_ROWS])
{
    TC_SCRATCH(scratch, context);
    size_t chains = settings->chains, *labels;
    /* Every walk has the same start. */
    tc_start start = {
        .groups = TC_MIN(MOST_START_GROUPS, problem->profiles->count / GENES_A_START_GROUP + 1)};
    tc_random random = tc_random_open(settings->seed, TC_STREAM_SCAN, 0);
    TC_TRY(tc_start_draw(&scratch, &start, problem->profiles, &random, &labels));

    scan s = {context, problem, settings, parameters, labels, NULL};
    TC_NEW(&scratch, s.result, TC_SCAN_ROWS * chains);
    TC_TRY(tc_parallel_run(settings->threads, TC_SCAN_ROWS * chains, walk_once, &s));

    /* Average the walks of each row. */
    for (size_t row = 0; row < TC_SCAN_ROWS; row++) {
        const tc_scan_row *result = &s.result[row * chains];
        tc_scan_row sum = {0};
        for (size_t i = 0; i < chains; i++) {
            sum.stable_genes += result[i].stable_genes;
            sum.clusters += result[i].clusters;
            sum.log_objective += result[i].log_objective;
        }
        double count = (double)chains;
        rows[row] = (tc_scan_row){result->log_rho, sum.stable_genes / count, sum.clusters / count,
                                  sum.log_objective / count, false};
    }
    rows[tc_scan_choose(rows)].chosen = true;
    return TC_OK;
}
