#include "inference/model/curve.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_statistics_double.h>

#include "base/special.h"
#include "inference/model/predictive.h"
#include "inference/partition/prior.h"

/* Each gene and the curve are centred over the cells in which the gene was observed. */
static double explained_share(tc_matrix means, const size_t *genes, size_t count, const double *fit,
                              double *residual)
{
    double left = 0, total = 0;
    for (size_t i = 0; i < count; i++) {
        const double *mean = &TC_AT(means, genes[i], 0);
        for (size_t cell = 0; cell < means.columns; cell++)
            residual[cell] = mean[cell] - fit[cell];
        double level = tc_mean_observed(mean, means.columns);
        double offset = tc_mean_observed(residual, means.columns);
        for (size_t cell = 0; cell < means.columns; cell++) {
            if (!isnan(mean[cell])) {
                left += gsl_pow_2(residual[cell] - offset);
                total += gsl_pow_2(mean[cell] - level);
            }
        }
    }
    return total > 0 ? 1 - left / total : 0;
}

tc_status tc_curve_reserve(tc_pool *pool, size_t cells, tc_curve *curve)
{
    TC_NEW(pool, curve->fit, cells);
    TC_NEW(pool, curve->half_width, cells);
    return TC_OK;
}

tc_status tc_curve_weigh(tc_context *context, const tc_kernel *kernel, const size_t *genes,
                         size_t count, tc_curve *curve)
{
    TC_SCRATCH(scratch, context);
    tc_predictive alone;
    tc_exact cluster;
    tc_posterior posterior;
    size_t room = 0;
    double *work;
    for (size_t i = 0; i < count; i++)
        room = TC_MAX(room, tc_predictive_room(kernel, genes[i]));
    TC_NEW(&scratch, work, room);
    TC_TRY(tc_predictive_prepare(&scratch, kernel, NULL, 0, &alone));
    TC_TRY(tc_exact_of(&scratch, kernel, genes, count, &cluster, &posterior));

    curve->log_evidence = -tc_prior_cluster(kernel->log_rho, count);
    for (size_t i = 0; i < count; i++)
        curve->log_evidence -=
            tc_predictive_score(kernel, &alone, genes[i], work) - kernel->log_rho;
    curve->log_evidence += posterior.score;
    return TC_OK;
}

tc_status tc_curve_draw(tc_context *context, const tc_kernel *kernel, tc_matrix means,
                        const size_t *genes, size_t count, tc_curve *curve)
{
    TC_SCRATCH(scratch, context);
    size_t dims = kernel->rotation.dims, cells = means.columns;
    tc_exact cluster;
    tc_posterior posterior;
    double *work, level = 0;
    TC_TRY(tc_exact_of(&scratch, kernel, genes, count, &cluster, &posterior));
    TC_NEW(&scratch, work, TC_MAX(cells, dims));
    for (size_t i = 0; i < count; i++)
        level += kernel->level[genes[i]] / (double)count;

    /* With sigma^2 integrated out, the curve has a t distribution at each cell. */
    curve->reach = tc_t_quantile_975(2 * posterior.shape) * sqrt(posterior.scale / posterior.shape);
    for (size_t cell = 0; cell < cells; cell++) {
        for (size_t j = 0; j < dims; j++)
            work[j] = posterior.root_weight[j] * TC_AT(kernel->rotation.curve, cell, j);
        if (cluster.gaps > 0)
            tc_solve_lower(posterior.factor, dims, work);
        curve->fit[cell] = level + tc_dot(work, posterior.whitened, dims);
        double variance = tc_dot(work, work, dims);
        if (kernel->rotation.curve_variance)
            variance += kernel->rotation.curve_variance[cell];
        curve->half_width[cell] = curve->reach * sqrt(variance);
    }
    curve->r2 = explained_share(means, genes, count, curve->fit, work);
    return TC_OK;
}

tc_status tc_curve_fit(tc_pool *pool, const tc_kernel *kernel, tc_matrix means, const size_t *genes,
                       size_t count, tc_curve *curve)
{
    TC_TRY(tc_curve_reserve(pool, means.columns, curve));
    TC_TRY(tc_curve_weigh(pool->context, kernel, genes, count, curve));
    return tc_curve_draw(pool->context, kernel, means, genes, count, curve);
}

double tc_sample_effects_variance(const tc_design *design, double *weight)
{
    for (size_t cell = 0; cell < design->cells; cell++) {
        size_t column = design->first_column[cell];
        if (tc_design_is_copy(design, column)) {
            weight[design->cell_of[design->original[column]]] += weight[cell];
            weight[cell] = 0;
        }
    }
    return tc_dot(weight, weight, design->cells);
}

void tc_curve_measure(const tc_profiles *profiles, const size_t *genes, size_t count,
                      tc_curve *curve)
{
    double least, most;
    curve->divisor = 0;
    for (size_t i = 0; i < count; i++)
        curve->divisor += profiles->divisor[genes[i]] / (double)count;
    gsl_stats_minmax(&least, &most, curve->fit, 1, profiles->design->cells);
    curve->amplitude = (most - least) * curve->divisor;
}
