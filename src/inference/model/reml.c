#include "inference/model/reml.h"

#include "base/line_search.h"
#include "inference/model/exact.h"
#include "inference/model/kernel_build.h"
#include "inference/partition/labels.h"

/* The range of the search, and the steps of its first grid. They change a result only if the
 * likelihood peaks outside the range, or has several peaks. */
static const double least_lambda = 1e-4, most_lambda = 1e4;
enum {
    GRID_STEPS = 24
};

typedef struct {
    const tc_model *model;
    tc_kernel kernel;
    tc_exact *cluster;
    size_t clusters;
    tc_posterior posterior;
} problem;

/* The restricted log likelihood with sigma^2 profiled out, up to a constant. With N_k values and
 * the residual sum of squares S_k in cluster k, and d columns in the trend X, it is
 *
 *     -1/2 sum of (log |Omega_k| + log |X' Omega_k^-1 X|) - sum of (N_k - d) / 2 * log(sum of S_k)
 */
static double restricted_likelihood(void *data, double log_lambda)
{
    problem *p = data;
    size_t flat = p->model->basis.trend_rank;
    for (size_t j = flat; j < p->kernel.rotation.dims; j++)
        p->kernel.rotation.variance[j] = exp(2 * log_lambda) * p->model->spline_variance[j];
    tc_kernel_tabulate(&p->kernel);

    double determinants = 0, posterior_scale = 0, shape = 0;
    for (size_t k = 0; k < p->clusters; k++) {
        if (p->cluster[k].size == 0)
            continue;
        /* A score is the determinants' term, a constant, and -shape * log(S_k / 2). Adding that
         * last term back leaves the first two. */
        double score = tc_exact_score(&p->kernel, &p->cluster[k], &p->posterior);
        determinants += score + p->posterior.shape * log(p->posterior.scale);
        posterior_scale += p->posterior.scale;
        shape += p->posterior.shape - (double)flat / 2;
    }
    return determinants - shape * log(posterior_scale);
}

tc_status tc_reml_fit(tc_context *context, const tc_model *model, const tc_profiles *profiles,
                      const size_t *labels, double *lambda)
{
    TC_SCRATCH(scratch, context);
    problem p = {.model = model};
    tc_groups groups;
    TC_TRY(
        tc_kernel_build_for_scores(&scratch, model, &(tc_parameters){0}, profiles, 1, &p.kernel));
    TC_TRY(tc_posterior_create(&scratch, &p.kernel, &p.posterior));
    TC_TRY(tc_groups_build(&scratch, labels, profiles->count, &groups));

    p.clusters = groups.count;
    TC_NEW(&scratch, p.cluster, p.clusters);
    for (size_t k = 0; k < p.clusters; k++) {
        TC_TRY(tc_exact_create(&scratch, &p.kernel, &p.cluster[k]));
        tc_exact_fill(&p.kernel, &p.cluster[k], tc_groups_members(&groups, k),
                      tc_groups_size(&groups, k));
    }

    *lambda = exp(tc_line_maximise(restricted_likelihood, &p, log(least_lambda), log(most_lambda),
                                   GRID_STEPS));
    return TC_OK;
}
