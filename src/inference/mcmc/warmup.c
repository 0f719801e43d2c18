#include "inference/mcmc/warmup.h"

#include "inference/model/fit.h"
#include "inference/partition/prior.h"

/* This is stochastic EM, with the partitions and the gaps as the latent data. A fit follows each
 * of the first TC_WARMUP_FITS windows of the warm-up, and the mean of the last AVERAGED of them is
 * kept, which takes out most of their noise. The other windows let the chains settle under it. Both
 * can change a result. */
enum {
    AVERAGED = 12
};

/* A new cluster must grow from a gene or two, which is rare, but a needless one soon dissolves.
 * Chains that start with too few clusters therefore gain them for thousands of sweeps, and those
 * with too many settle quickly. So for genomes the first fits raise rho, until this many genes
 * are alone for each dimension and each root of the number of genes. Each dimension makes a new
 * cluster rarer; with few, there is no need, and the surplus would only linger in the fit of rho.
 * All three can change a result. */
enum {
    EXPLORING_FITS = 6
};
static const double alone_a_dimension = 0.05, most_dimensions = 32;

tc_status tc_warmup_guess(tc_pool *pool, const tc_problem *problem,
                          const tc_mcmc_settings *settings, tc_parameters *parameters)
{
    *parameters = problem->model->definition.fixed;
    if (isnan(parameters->log_rho)) {
        size_t genes = tc_profiles_distinct(problem->profiles);
        parameters->log_rho = tc_prior_fit(sqrt((double)genes), genes);
    }

    return problem->model->definition.likelihood->guess(pool, problem, settings->seed,
                                                        settings->threads, parameters);
}

static tc_status fit(const tc_ensemble *ensemble, bool fit_rho, tc_parameters *parameters)
{
    const tc_problem *problem = ensemble->problem;
    double clusters = 0;
    TC_TRY(problem->model->definition.likelihood->refit(ensemble, parameters, &clusters));
    if (!fit_rho)
        return TC_OK;
    size_t genes = tc_profiles_distinct(problem->profiles);
    parameters->log_rho = tc_prior_fit(clusters, genes);
    if (tc_definition_has(&problem->model->definition, TC_PENALTY))
        parameters->log_rho -= parameters->value[TC_PENALTY] * (double)genes / 1000;
    return TC_OK;
}

/* The log rho under which the chains would leave about the wanted number of genes alone, since that
 * number is nearly in proportion to rho. */
static double exploring_log_rho(const tc_ensemble *ensemble)
{
    double alone = 1;
    for (size_t i = 0; i < ensemble->count; i++) {
        const tc_state *state = &ensemble->chain[i]->state;
        for (size_t slot = 0; slot < state->count; slot++)
            alone += state->cluster[slot].size == 1 ? 1 / (double)ensemble->count : 0;
    }
    double dims = fmin((double)ensemble->kernel.rotation.dims, most_dimensions);
    double wanted = alone_a_dimension * dims * sqrt((double)ensemble->kernel.genes);
    return ensemble->kernel.log_rho + log(wanted / alone);
}

tc_status tc_warmup_advance(tc_ensemble *ensemble, bool fit_rho, tc_parameters *parameters,
                            tc_warmup *warmup)
{
    size_t total = ensemble->settings->warmup, number = warmup->windows + 1;
    size_t end = total * number / TC_WARMUP_WINDOWS;
    bool fitting = (fit_rho || tc_problem_can_fit_variances(ensemble->problem)) &&
                   number <= TC_WARMUP_FITS && end > total * warmup->windows / TC_WARMUP_WINDOWS;
    TC_TRY(tc_ensemble_warm(ensemble, end));
    if (fitting)
        TC_TRY(fit(ensemble, fit_rho, parameters));
    if (fitting && fit_rho && ensemble->problem->model->definition.likelihood->is_for_genomes &&
        number <= EXPLORING_FITS)
        parameters->log_rho = fmax(parameters->log_rho, exploring_log_rho(ensemble));

    warmup->windows++;
    if (fitting && number > TC_WARMUP_FITS - AVERAGED)
        tc_parameters_average(&warmup->mean, parameters, ++warmup->fits);
    bool freezing = number == TC_WARMUP_FITS && warmup->fits > 0;
    if (freezing)
        *parameters = warmup->mean;
    return fitting || freezing ? tc_ensemble_rebind(ensemble, parameters) : TC_OK;
}
