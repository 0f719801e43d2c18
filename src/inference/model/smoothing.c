#include "inference/model/smoothing.h"

#include <string.h>

#include "base/parallel.h"
#include "inference/model/exact.h"
#include "inference/model/fit.h"
#include "inference/model/kernel_build.h"

/* The grid, in multiples of the fitted variances; the first point is the fit itself. The variances
 * are multiples of a cluster's own noise, so a strong, quiet cluster needs all of them larger. K's
 * eigenvalues fall with the sixth power of the frequency, so a factor of 10 in the spline's
 * variance lets through waves that are 1.5 times as short. The grid can change curves and r2, but
 * no draw. */
static const double trend_factor[] = {1, 30, 1000};
static const double spline_factor[] = {1, 0.1, 10, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7};
static const double sample_factor[] = {1, 0.25, 8, 64};
enum {
    GRID_POINTS = TC_COUNT(trend_factor) * TC_COUNT(spline_factor) * TC_COUNT(sample_factor)
};

/* The grid may go beyond the range of the fits, but not so far that rounding errors in K's
 * eigenvalues would count. */
static const double most_grid_ratio = 100 * TC_MOST_RATIO;

/* A later point must gain more than rounding error, so that a tie goes to the fit. */
static const double least_gain = 1e-6;

/* Without replicates, only roughness can tell a sample effect from the course in time, and a real
 * response that peaks at one time is rough too. It would be far worse to drop such a cluster than
 * to list an artefact. So the curve must keep the slower half of the dimensions, which still leaves
 * a zigzag to the sample effects. In a short series, whose times are chosen to differ, it keeps
 * all. */
static const double least_curve_share = 0.5;
enum {
    SHORT_SERIES = 12 /* times in a condition */
};

/* The cost of each dimension that a curve lacks. It is so high that a point which falls short
 * counts only if no other comes closer. */
static const double nats_a_dimension = 1e4;

static bool is_short_without_replicates(const tc_design *design)
{
    bool is_short = true;
    for (size_t c = 0; c < design->conditions; c++)
        is_short = is_short && design->first_cell[c + 1] - design->first_cell[c] <= SHORT_SERIES;
    return is_short && !tc_design_has_replicates(design);
}

/* By how many dimensions the curve falls short of that. Of the variance e_j along the eigenvector
 * v_j, the sample effects have cluster_sample |v_j|^2, and the curve has the rest. */
static double missing_dimensions(const tc_design *design, double cluster_sample, tc_matrix vectors,
                                 const double *variance)
{
    if (tc_design_has_replicates(design) || cluster_sample == 0)
        return 0;
    double kept = 0;
    for (size_t j = 0; j < vectors.rows; j++) {
        const double *v = &TC_AT(vectors, j, 0);
        kept += 1 - cluster_sample * tc_dot(v, v, vectors.columns) / variance[j];
    }
    return fmax(least_curve_share * (double)vectors.rows - kept, 0);
}

/* False if the factor would change a variance that the model fixes, or take it out of range. */
static bool apply_factor(const tc_model *model, tc_parameter which, double factor,
                         tc_parameters *parameters)
{
    parameters->value[which] *= factor;
    return factor == 1 || (isnan(model->definition.fixed.value[which]) &&
                           parameters->value[which] <= most_grid_ratio);
}

/* False for a point that this model does not use. */
static bool grid_point(const tc_fitted_model *fitted, size_t point, tc_parameters *parameters)
{
    const tc_model *model = fitted->model;
    size_t spline = point % TC_COUNT(spline_factor), rest = point / TC_COUNT(spline_factor);
    size_t trend = rest % TC_COUNT(trend_factor), sample = rest / TC_COUNT(trend_factor);
    *parameters = *fitted->parameters;
    if (is_short_without_replicates(model->design) &&
        isnan(model->definition.fixed.value[TC_CLUSTER_SAMPLE])) {
        parameters->value[TC_CLUSTER_SAMPLE] = 0;
        if (sample > 0)
            return false;
    }
    return apply_factor(model, TC_CLUSTER_TREND, trend_factor[trend], parameters) &&
           apply_factor(model, TC_CLUSTER_SPLINE, spline_factor[spline], parameters) &&
           apply_factor(model, TC_CLUSTER_SAMPLE, sample_factor[sample], parameters);
}

typedef struct {
    const tc_fitted_model *fitted;
    tc_rotation *grid;
} grid_job;

static tc_status rotate_point(void *job, size_t point, tc_pool *pool)
{
    const grid_job *g = job;
    tc_parameters parameters;
    if (!grid_point(g->fitted, point, &parameters))
        return TC_OK;
    return tc_model_rotate(pool, g->fitted->model, &parameters, &g->grid[point]);
}

tc_status tc_fitted_model_build(tc_pool *pool, const tc_model *model,
                                const tc_parameters *parameters, const tc_profiles *profiles,
                                size_t threads, tc_fitted_model *fitted)
{
    tc_fitted_model built = {model, parameters, profiles, .threads = threads};
    TC_NEW(pool, built.kernel, 1);
    TC_TRY(tc_kernel_build_for_scores(pool, model, parameters, profiles, threads, built.kernel));

    if (tc_model_resolves_samples(model) && parameters->value[TC_CLUSTER_SAMPLE] > 0) {
        grid_job job = {.fitted = &built};
        TC_NEW(pool, job.grid, GRID_POINTS);
        TC_TRY(tc_parallel_allocate(pool, threads, GRID_POINTS, rotate_point, &job));
        built.grid = job.grid;
    }
    *fitted = built;
    return TC_OK;
}

static void note_variances(const tc_parameters *parameters, tc_curve *curve)
{
    curve->trend_variance = parameters->value[TC_CLUSTER_TREND];
    curve->spline_variance = parameters->value[TC_CLUSTER_SPLINE];
    curve->sample_variance = parameters->value[TC_CLUSTER_SAMPLE];
}

/* Its tasks are groups, or points of the grid. */
typedef struct {
    tc_context *context;
    const tc_fitted_model *fitted;
    const tc_groups *groups;
    tc_curve *curve;
    tc_matrix cell_means; /* of all genes, where there is no grid */
    /* All that a group's likelihood needs at any point of the grid: its mean on the model's axes,
     * with the gaps at their posterior means, and the part of S that does not depend on that. */
    tc_matrix mean;
    double *scatter;
    tc_matrix score; /* points x groups */
    size_t *best;    /* by group: its point, or TC_NONE if it is empty */
} curve_job;

static tc_status weigh_group(void *job, size_t k)
{
    const curve_job *c = job;
    size_t count = tc_groups_size(c->groups, k);
    if (count == 0)
        return TC_OK;
    return tc_curve_weigh(c->context, c->fitted->kernel, tc_groups_members(c->groups, k), count,
                          &c->curve[k]);
}

static tc_status draw_group(void *job, size_t k)
{
    const curve_job *c = job;
    size_t count = tc_groups_size(c->groups, k);
    if (count == 0)
        return TC_OK;
    note_variances(c->fitted->parameters, &c->curve[k]);
    return tc_curve_draw(c->context, c->fitted->kernel, c->cell_means,
                         tc_groups_members(c->groups, k), count, &c->curve[k]);
}

static tc_status find_mean(void *job, size_t k)
{
    const curve_job *c = job;
    TC_SCRATCH(scratch, c->context);
    const tc_kernel *kernel = c->fitted->kernel;
    const size_t *genes = tc_groups_members(c->groups, k);
    size_t count = tc_groups_size(c->groups, k), dims = kernel->rotation.dims;
    if (count == 0)
        return TC_OK;

    tc_exact cluster;
    tc_posterior posterior;
    double *theta;
    TC_TRY(tc_exact_of(&scratch, kernel, genes, count, &cluster, &posterior));
    TC_NEW(&scratch, theta, dims);
    tc_posterior_mean(kernel, &cluster, &posterior, theta);

    for (size_t i = 0; i < count; i++) {
        for (size_t a = 0; a < tc_kernel_gaps(kernel, genes[i]); a++) {
            const double *direction = tc_kernel_gap_direction(kernel, genes[i], a);
            double imputed = tc_dot(direction, theta, dims);
            tc_add_scaled(cluster.sum, imputed, direction, dims);
            cluster.total += imputed * imputed;
        }
    }

    double size = (double)count;
    c->scatter[k] = fmax(cluster.total - tc_dot(cluster.sum, cluster.sum, dims) / size, 0);
    for (size_t j = 0; j < dims; j++)
        TC_AT(c->mean, k, j) =
            tc_dot(&TC_AT(kernel->rotation.inverse, j, 0), cluster.sum, dims) / size;
    return TC_OK;
}

/* With the mean at m in the point's own coordinates, S = scatter + sum of n m_j^2 / (1 + n e_j). */
static tc_status try_point(void *job, size_t point)
{
    const curve_job *c = job;
    TC_SCRATCH(scratch, c->context);
    const tc_fitted_model *fitted = c->fitted;
    tc_parameters parameters;
    tc_matrix vectors = fitted->grid[point].vectors, by_columns, mean;
    const double *variance = fitted->grid[point].variance;
    double *score = &TC_AT(c->score, point, 0);
    for (size_t k = 0; k < c->groups->count; k++)
        score[k] = -INFINITY;
    if (!grid_point(fitted, point, &parameters))
        return TC_OK;

    TC_TRY(tc_matrix_transpose(&scratch, vectors, &by_columns));
    TC_TRY(tc_matrix_multiply(&scratch, c->mean, by_columns, &mean));
    double shortfall = missing_dimensions(fitted->model->design,
                                          parameters.value[TC_CLUSTER_SAMPLE], vectors, variance);

    for (size_t k = 0; k < c->groups->count; k++) {
        size_t count = tc_groups_size(c->groups, k);
        double size = (double)count, squares = c->scatter[k], product = 1;
        score[k] = -nats_a_dimension * shortfall;
        for (size_t j = 0; count > 0 && j < vectors.rows; j++) {
            squares += size * TC_AT(mean, k, j) * TC_AT(mean, k, j) / (1 + size * variance[j]);
            product *= 1 + size * variance[j];
            if (product > TC_MOST_PRODUCT || j + 1 == vectors.rows) {
                score[k] -= log(product) / 2;
                product = 1;
            }
        }
        score[k] -= tc_kernel_shape(fitted->kernel, count) *
                    log(fitted->kernel->rotation.scale + squares / 2);
    }
    return TC_OK;
}

static size_t best_point(tc_matrix score, size_t group)
{
    size_t best = 0;
    for (size_t point = 1; point < score.rows; point++)
        if (TC_AT(score, point, group) > TC_AT(score, best, group) + least_gain)
            best = point;
    return best;
}

/* Without replicates the fit may hold sample effects, so the band must allow for them. */
static tc_status widen_band(tc_pool *pool, const tc_fitted_model *fitted, tc_curve *curve)
{
    const tc_design *design = fitted->model->design;
    if (tc_design_has_replicates(design))
        return TC_OK;

    double *weight;
    TC_NEW(pool, weight, design->cells);
    curve->unresolved_variance =
        fmax(fitted->parameters->value[TC_CLUSTER_SAMPLE] - curve->sample_variance, 0);
    for (size_t cell = 0; cell < design->cells; cell++) {
        memcpy(weight, &TC_AT(fitted->model->samples.drawn, cell, 0),
               design->cells * sizeof *weight);
        double variance = curve->unresolved_variance * tc_sample_effects_variance(design, weight);
        curve->half_width[cell] = hypot(curve->half_width[cell], curve->reach * sqrt(variance));
    }
    return TC_OK;
}

/* Draws the curves of the groups that chose this point, from a kernel of their genes alone. */
static tc_status draw_at_point(void *job, size_t point)
{
    const curve_job *c = job;
    TC_SCRATCH(scratch, c->context);
    const tc_fitted_model *fitted = c->fitted;
    const tc_groups *groups = c->groups;
    size_t first = 0;
    while (first < groups->count && c->best[first] != point)
        first++;
    if (first == groups->count)
        return TC_OK;

    size_t genes = fitted->profiles->count, count = 0, *place, *member;
    bool *chosen;
    TC_NEW(&scratch, chosen, genes);
    TC_NEW(&scratch, place, genes);
    TC_NEW(&scratch, member, genes);
    for (size_t k = first; k < groups->count; k++)
        for (size_t i = 0; c->best[k] == point && i < tc_groups_size(groups, k); i++)
            chosen[tc_groups_members(groups, k)[i]] = true;
    for (size_t gene = 0; gene < genes; gene++)
        place[gene] = chosen[gene] ? count++ : TC_NONE;

    tc_parameters parameters;
    tc_profiles subset;
    tc_kernel kernel;
    tc_matrix means;
    grid_point(fitted, point, &parameters);
    TC_TRY(tc_profiles_subset(&scratch, fitted->profiles, chosen, &subset));
    TC_TRY(tc_kernel_build_rotated(&scratch, fitted->model, &fitted->grid[point],
                                   parameters.log_rho, &subset, 1, &kernel));
    TC_TRY(tc_profiles_cell_means(&scratch, &subset, &means));

    for (size_t k = first; k < groups->count; k++) {
        if (c->best[k] != point)
            continue;
        size_t size = tc_groups_size(groups, k);
        for (size_t i = 0; i < size; i++)
            member[i] = place[tc_groups_members(groups, k)[i]];
        TC_TRY(tc_curve_draw(c->context, &kernel, means, member, size, &c->curve[k]));
        note_variances(&parameters, &c->curve[k]);
        TC_TRY(widen_band(&scratch, fitted, &c->curve[k]));
    }
    return TC_OK;
}

static tc_status draw_with_own_smoothness(tc_pool *scratch, curve_job *job)
{
    size_t groups = job->groups->count, threads = job->fitted->threads;
    TC_TRY(tc_matrix_new(scratch, groups, job->fitted->kernel->rotation.dims, &job->mean));
    TC_TRY(tc_matrix_new(scratch, GRID_POINTS, groups, &job->score));
    TC_NEW(scratch, job->scatter, groups);
    TC_NEW(scratch, job->best, groups);

    TC_TRY(tc_parallel_run(threads, groups, find_mean, job));
    TC_TRY(tc_parallel_run(threads, GRID_POINTS, try_point, job));
    for (size_t k = 0; k < groups; k++)
        job->best[k] = tc_groups_size(job->groups, k) > 0 ? best_point(job->score, k) : TC_NONE;
    return tc_parallel_run(threads, GRID_POINTS, draw_at_point, job);
}

tc_status tc_curves_fit(tc_pool *pool, const tc_fitted_model *fitted, const tc_groups *groups,
                        tc_curve **curves)
{
    TC_SCRATCH(scratch, pool->context);
    TC_NEW(pool, *curves, groups->count);
    if (groups->count == 0)
        return TC_OK;
    for (size_t k = 0; k < groups->count; k++)
        if (tc_groups_size(groups, k) > 0)
            TC_TRY(tc_curve_reserve(pool, fitted->profiles->design->cells, &(*curves)[k]));

    curve_job job = {pool->context, fitted, groups, .curve = *curves};
    TC_TRY(tc_parallel_run(fitted->threads, groups->count, weigh_group, &job));
    if (fitted->grid) {
        TC_TRY(draw_with_own_smoothness(&scratch, &job));
    } else {
        TC_TRY(tc_profiles_cell_means(&scratch, fitted->profiles, &job.cell_means));
        TC_TRY(tc_parallel_run(fitted->threads, groups->count, draw_group, &job));
    }

    for (size_t k = 0; k < groups->count; k++)
        if (tc_groups_size(groups, k) > 0)
            tc_curve_measure(fitted->profiles, tc_groups_members(groups, k),
                             tc_groups_size(groups, k), &(*curves)[k]);
    return TC_OK;
}
