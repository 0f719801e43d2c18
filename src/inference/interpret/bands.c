/* Every value is a combination w'f of the curve f at the cells, with weights w from the grid. theta
 * is the cluster's mean in the kernel's coordinates, and sigma^2 its scale of variance. Given
 * theta, f has the mean C theta, where C is the rotation's `curve`, and theta has the posterior
 * variance sigma^2 V. So, over sigma^2,
 *
 *     var(w'f) = (C'w)' V (C'w) + var(w'f | theta) + the grid's variance given the cells.
 *
 * The middle term is zero unless theta holds sample effects too. It is then the prior variance of
 * w'f, less the sum of e_j (C'w)_j^2, with e_j the prior variance of theta_j. Without
 * replicates, the sample effects that the fit has kept add their variance too. */
#include "inference/interpret/bands.h"

#include <gsl/gsl_math.h>

#include "base/special.h"
#include "inference/model/exact.h"
#include "inference/model/kernel_build.h"

typedef struct {
    const tc_fitted_model *fitted;
    const tc_time_grid *grid;
    const tc_contrasts *contrasts;
    const tc_groups *groups;
    const tc_curve *curve;
    size_t values;
    double *trend_prior, *spline_prior; /* by value: see find_prior; NULL without sample effects */
    double *sample_prior; /* by value: the variance that sample effects of variance 1 give it */
    tc_bands *bands;
} band_job;

/* A value is that at point b, less that at point a unless that is TC_NONE. */
static tc_contrast value_at(const band_job *job, size_t value)
{
    return value < job->grid->points ? (tc_contrast){.a = TC_NONE, .b = value}
                                     : job->contrasts->item[value - job->grid->points];
}

/* Sets `row` to row b of the matrix, less row a if the value is a contrast. */
static void combine(tc_matrix by_point, tc_contrast value, double *row)
{
    for (size_t j = 0; j < by_point.columns; j++)
        row[j] =
            TC_AT(by_point, value.b, j) - (value.a == TC_NONE ? 0 : TC_AT(by_point, value.a, j));
}

/* The prior variance w'Aw of each value, where A is `covariance`, and `drawn` has each point's w in
 * the coordinates of A. */
static tc_status find_prior(tc_pool *pool, const band_job *job, tc_matrix drawn,
                            tc_matrix covariance, double **variance)
{
    TC_SCRATCH(scratch, pool->context);
    tc_matrix product;
    double *left, *right;
    TC_TRY(tc_matrix_multiply(&scratch, drawn, covariance, &product));
    TC_NEW(&scratch, left, drawn.columns);
    TC_NEW(&scratch, right, drawn.columns);
    TC_NEW(pool, *variance, job->values);
    for (size_t v = 0; v < job->values; v++) {
        combine(product, value_at(job, v), left);
        combine(drawn, value_at(job, v), right);
        (*variance)[v] = tc_dot(left, right, drawn.columns);
    }
    return TC_OK;
}

static tc_status find_sample_prior(tc_pool *pool, band_job *job, tc_matrix drawn)
{
    const tc_design *design = job->fitted->model->design;
    double *weight;
    TC_NEW(pool, weight, design->cells);
    for (size_t v = 0; v < job->values; v++) {
        combine(drawn, value_at(job, v), weight);
        job->sample_prior[v] = tc_sample_effects_variance(design, weight);
    }
    return TC_OK;
}

/* The last two terms of the variance, which all groups with these parameters share. */
static double variance_given_theta(const band_job *job, const tc_parameters *parameters,
                                   const tc_rotation *rotation, size_t v, const double *load)
{
    const double *value = parameters->value;
    const tc_time_point *point = job->grid->point;
    tc_contrast at = value_at(job, v);
    double spline = tc_model_has_gene_effects(job->fitted->model) ? value[TC_CLUSTER_SPLINE]
                                                                  : gsl_pow_2(value[TC_LAMBDA]);
    double between_cells =
        spline * (point[at.b].variance + (at.a == TC_NONE ? 0 : point[at.a].variance));
    if (!job->trend_prior)
        return between_cells;

    double unexplained =
        value[TC_CLUSTER_TREND] * job->trend_prior[v] + spline * job->spline_prior[v];
    for (size_t j = 0; j < rotation->dims; j++)
        unexplained -= rotation->variance[j] * load[j] * load[j];
    return between_cells + fmax(unexplained, 0);
}

/* `member` numbers the group's genes in the kernel, and `load` is C'w for each point. */
static tc_status find_band(tc_context *context, const band_job *job,
                           const tc_parameters *parameters, const tc_kernel *kernel, tc_matrix load,
                           size_t group, const size_t *member)
{
    TC_SCRATCH(scratch, context);
    size_t dims = kernel->rotation.dims, cells = job->grid->weight.columns;
    tc_exact cluster;
    tc_posterior posterior;
    double *work;
    TC_NEW(&scratch, work, TC_MAX(dims, cells));
    TC_TRY(tc_exact_of(&scratch, kernel, member, tc_groups_size(job->groups, group), &cluster,
                       &posterior));

    /* With sigma^2 integrated out, each value has a t distribution. */
    double multiplier =
        tc_t_quantile_975(2 * posterior.shape) * sqrt(posterior.scale / posterior.shape);
    for (size_t v = 0; v < job->values; v++) {
        combine(job->grid->weight, value_at(job, v), work);
        TC_AT(job->bands->mean, group, v) = tc_dot(work, job->curve[group].fit, cells);

        combine(load, value_at(job, v), work);
        double variance = variance_given_theta(job, parameters, &kernel->rotation, v, work) +
                          job->curve[group].unresolved_variance * job->sample_prior[v];
        for (size_t j = 0; j < dims; j++)
            work[j] *= posterior.root_weight[j];
        if (cluster.gaps > 0)
            tc_solve_lower(posterior.factor, dims, work);
        TC_AT(job->bands->half_width, group, v) =
            multiplier * sqrt(variance + tc_dot(work, work, dims));
    }
    return TC_OK;
}

/* A model without one of these variances has NaN for it. */
static bool is_equally_smooth(const tc_curve *a, const tc_curve *b)
{
    return !islessgreater(a->trend_variance, b->trend_variance) &&
           !islessgreater(a->spline_variance, b->spline_variance) &&
           !islessgreater(a->sample_variance, b->sample_variance);
}

/* Finds the bands of the group `first` and of all that were fitted with the same variances. */
static tc_status find_bands_like(tc_context *context, const band_job *job, size_t first, bool *done)
{
    TC_SCRATCH(scratch, context);
    const tc_groups *groups = job->groups;
    const tc_curve *like = &job->curve[first];
    size_t genes = job->fitted->profiles->count, count = 0, *place, *member;
    bool *chosen;
    TC_NEW(&scratch, chosen, genes);
    TC_NEW(&scratch, place, genes);
    TC_NEW(&scratch, member, genes);

    /* One kernel serves them all. It holds only their genes, and `place` is each gene's number in
     * it. */
    for (size_t k = first; k < groups->count; k++)
        for (size_t i = 0; is_equally_smooth(like, &job->curve[k]) && i < tc_groups_size(groups, k);
             i++)
            chosen[tc_groups_members(groups, k)[i]] = true;
    for (size_t gene = 0; gene < genes; gene++)
        place[gene] = chosen[gene] ? count++ : TC_NONE;

    tc_parameters parameters = *job->fitted->parameters;
    tc_profiles subset;
    tc_kernel kernel;
    tc_matrix load;
    parameters.value[TC_CLUSTER_TREND] = like->trend_variance;
    parameters.value[TC_CLUSTER_SPLINE] = like->spline_variance;
    parameters.value[TC_CLUSTER_SAMPLE] = like->sample_variance;
    TC_TRY(tc_profiles_subset(&scratch, job->fitted->profiles, chosen, &subset));
    TC_TRY(tc_kernel_build_for_scores(&scratch, job->fitted->model, &parameters, &subset,
                                      job->fitted->threads, &kernel));
    TC_TRY(tc_matrix_multiply(&scratch, job->grid->weight, kernel.rotation.curve, &load));

    for (size_t k = first; k < groups->count; k++) {
        if (!is_equally_smooth(like, &job->curve[k]))
            continue;
        for (size_t i = 0; i < tc_groups_size(groups, k); i++)
            member[i] = place[tc_groups_members(groups, k)[i]];
        TC_TRY(find_band(context, job, &parameters, &kernel, load, k, member));
        done[k] = true;
    }
    return TC_OK;
}

tc_status tc_bands_find(tc_pool *pool, const tc_fitted_model *fitted, const tc_time_grid *grid,
                        const tc_contrasts *contrasts, const tc_groups *groups,
                        const tc_curve *curve, tc_bands *bands)
{
    TC_SCRATCH(scratch, pool->context);
    const tc_model *model = fitted->model;
    band_job job = {fitted,        grid, contrasts, groups, curve, grid->points + contrasts->count,
                    .bands = bands};
    bool *done;
    TC_NEW(&scratch, done, groups->count);
    TC_NEW(&scratch, job.sample_prior, job.values);
    TC_TRY(tc_matrix_new(pool, groups->count, job.values, &bands->mean));
    TC_TRY(tc_matrix_new(pool, groups->count, job.values, &bands->half_width));

    if (tc_model_resolves_samples(model) && groups->count > 0) {
        tc_matrix drawn;
        TC_TRY(tc_matrix_multiply(&scratch, grid->weight, model->samples.drawn, &drawn));
        TC_TRY(find_prior(&scratch, &job, drawn, model->basis.trend, &job.trend_prior));
        TC_TRY(find_prior(&scratch, &job, drawn, model->basis.spline, &job.spline_prior));
        TC_TRY(find_sample_prior(&scratch, &job, drawn));
    }

    for (size_t k = 0; k < groups->count; k++)
        if (!done[k])
            TC_TRY(find_bands_like(pool->context, &job, k, done));
    return TC_OK;
}
