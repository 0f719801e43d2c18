#include "inference/mcmc/short_chains.h"

#include <string.h>

#include "inference/classic/space.h"
#include "inference/mcmc/sampler.h"
#include "inference/mcmc/warmup.h"
#include "inference/partition/labels.h"

/* All the constants of this file change a result. */

/* The fit is an ordinary warm-up, up to its last fit. Like the pilot's, its result is a point
 * estimate that should depend on the table alone, so it has a seed that no run can have. */
enum {
    FIT_CHAINS = 2,
    FIT_SWEEPS = 75
};
static const size_t fit_seed = SIZE_MAX - 1;

/* A short chain keeps much of the fineness that it starts with. So the chains start near the number
 * of clusters that the fitted prior expects, times one of these factors for each superchain. A
 * start costs genes times clusters, which the last number bounds, in roots of the number of genes.
 */
static const double start_factor[TC_SUPERCHAINS] = {0.75, 0.9, 1.05, 1.2};
static const double most_expected_clusters = 4;

size_t tc_short_chains_fit_sweeps(void)
{
    return (size_t)FIT_CHAINS * (FIT_SWEEPS * TC_WARMUP_FITS / TC_WARMUP_WINDOWS);
}

static tc_status run_fit(tc_ensemble *ensemble, bool fit_rho, tc_parameters *fit)
{
    TC_TRY(tc_ensemble_start(ensemble, fit, &(tc_start){0}, NULL));
    for (tc_warmup warmup = {0}; warmup.windows < TC_WARMUP_FITS;)
        TC_TRY(tc_warmup_advance(ensemble, fit_rho, fit, &warmup));
    return TC_OK;
}

tc_status tc_short_chains_fit(tc_ensemble *ensemble, double from, double to,
                              tc_parameters *parameters)
{
    const tc_mcmc_settings *settings = ensemble->settings;
    tc_mcmc_settings own = {.sampler = settings->sampler,
                            .chains = FIT_CHAINS,
                            .warmup = FIT_SWEEPS,
                            .seed = fit_seed,
                            .threads = settings->threads};
    tc_parameters fit = *parameters;
    tc_progress_begin(ensemble->pool.context, "fitting", from, to, tc_short_chains_fit_sweeps());
    ensemble->settings = &own;
    tc_status status = run_fit(ensemble, settings->rho.rule == TC_RHO_AUTO, &fit);
    ensemble->settings = settings;
    tc_ensemble_drop_chains(ensemble);
    TC_TRY(status);
    *parameters = fit;
    return TC_OK;
}

/* Each gene joins the nearest of some genes that are drawn at random. */
tc_status tc_short_chain_start(tc_pool *pool, const tc_kernel *kernel, size_t index,
                               tc_random *random, size_t **labels)
{
    TC_SCRATCH(scratch, pool->context);
    /* Crowley's prior expects about rho log(1 + n / rho) clusters among n genes. */
    double genes = (double)kernel->genes, rho = exp(kernel->log_rho);
    double expected = fmin(rho * log1p(genes / rho), most_expected_clusters * sqrt(genes));
    size_t count = (size_t)ceil(fmin(genes, start_factor[index % TC_SUPERCHAINS] * expected));

    tc_matrix points = tc_kernel_genes(kernel), centres;
    TC_TRY(tc_matrix_new(&scratch, count, points.columns, &centres));
    for (size_t k = 0; k < count; k++)
        memcpy(&TC_AT(centres, k, 0), &TC_AT(points, tc_random_below(random, points.rows), 0),
               points.columns * sizeof *points.value);

    TC_NEW(pool, *labels, kernel->genes);
    TC_TRY(tc_label_nearest(scratch.context, points, centres, *labels));
    return tc_labels_normalise(scratch.context, *labels, kernel->genes, NULL);
}

tc_status tc_chain_advance(tc_context *context, tc_chain *chain, const tc_mcmc_settings *settings,
                           size_t end, tc_draws *draws)
{
    while (chain->sweeps < end) {
        if (chain->sweeps == settings->warmup)
            chain->counts = (tc_move_counts){0};
        if (chain->sweeps < settings->warmup) {
            tc_chain_warm(chain, settings->sampler);
        } else {
            tc_chain_sweep(chain, settings->sampler);
            if ((chain->sweeps - settings->warmup) % settings->thin == 0)
                TC_TRY(tc_draws_record(context, draws, chain));
        }
        TC_TRY(tc_progress_step(context, 1));
    }
    return TC_OK;
}
