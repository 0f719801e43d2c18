#include "inference/model/exact.h"

#include <string.h>

#include "base/product.h"
#include "base/special.h"
#include "inference/partition/labels.h"

static size_t square(const tc_kernel *kernel)
{
    return kernel->rotation.dims * kernel->rotation.dims;
}

tc_status tc_exact_create(tc_pool *pool, const tc_kernel *kernel, tc_exact *cluster)
{
    *cluster = (tc_exact){0};
    TC_NEW(pool, cluster->sum, kernel->stride);
    if (tc_kernel_has_gaps(kernel))
        TC_NEW(pool, cluster->missing_information, square(kernel));
    return TC_OK;
}

static void shift(const tc_kernel *kernel, tc_exact *cluster, size_t gene, double sign)
{
    size_t dims = kernel->rotation.dims;
    cluster->total += sign * kernel->t[gene];
    cluster->gap_constant += sign * kernel->gap_constant[gene];
    tc_add_scaled(cluster->sum, sign, kernel->z + gene * kernel->stride, dims);
    if (!cluster->missing_information || tc_kernel_gaps(kernel, gene) == 0)
        return;

    tc_matrix information = {dims, dims, cluster->missing_information};
    tc_matrix directions = {tc_kernel_gaps(kernel, gene), kernel->stride,
                            kernel->gap_direction + kernel->first_gap[gene] * kernel->stride};
    tc_product_add_lower(information, sign, directions, directions);
}

void tc_exact_add(const tc_kernel *kernel, tc_exact *cluster, size_t gene)
{
    cluster->size++;
    cluster->gaps += tc_kernel_gaps(kernel, gene);
    shift(kernel, cluster, gene, 1);
}

void tc_exact_remove(const tc_kernel *kernel, tc_exact *cluster, size_t gene)
{
    cluster->size--;
    cluster->gaps -= tc_kernel_gaps(kernel, gene);
    shift(kernel, cluster, gene, -1);
}

void tc_exact_fill(const tc_kernel *kernel, tc_exact *cluster, const size_t *genes, size_t count)
{
    *cluster = (tc_exact){.sum = cluster->sum, .missing_information = cluster->missing_information};
    memset(cluster->sum, 0, kernel->stride * sizeof *cluster->sum);
    if (cluster->missing_information)
        memset(cluster->missing_information, 0,
               square(kernel) * sizeof *cluster->missing_information);
    for (size_t i = 0; i < count; i++)
        tc_exact_add(kernel, cluster, genes[i]);
}

void tc_exact_copy(const tc_kernel *kernel, tc_exact *cluster, const tc_exact *from)
{
    double *sum = cluster->sum, *missing_information = cluster->missing_information;
    *cluster = *from;
    cluster->sum = memcpy(sum, from->sum, kernel->stride * sizeof *sum);
    if (missing_information)
        cluster->missing_information = memcpy(missing_information, from->missing_information,
                                              square(kernel) * sizeof *missing_information);
}

tc_status tc_posterior_create(tc_pool *pool, const tc_kernel *kernel, tc_posterior *posterior)
{
    *posterior = (tc_posterior){0};
    TC_NEW(pool, posterior->factor, square(kernel));
    TC_NEW(pool, posterior->whitened, kernel->stride);
    TC_NEW(pool, posterior->root_weight, kernel->stride);
    return TC_OK;
}

double tc_exact_factor(const tc_exact *cluster, const double *root, size_t dims, double *factor)
{
    for (size_t i = 0; i < dims; i++)
        for (size_t j = 0; j <= i; j++)
            factor[i * dims + j] =
                (i == j) - root[i] * root[j] * cluster->missing_information[i * dims + j];
    return tc_cholesky(factor, dims);
}

double tc_exact_score(const tc_kernel *kernel, const tc_exact *cluster, tc_posterior *posterior)
{
    if (cluster->size == 0)
        return posterior->score = 0;
    size_t dims = kernel->rotation.dims;
    double *root = posterior->root_weight, *whitened = posterior->whitened;
    for (size_t j = 0; j < dims; j++) {
        root[j] = sqrt(kernel->weight[cluster->size * kernel->stride + j]);
        whitened[j] = root[j] * cluster->sum[j];
    }

    /* The terms as they would be without gaps, and then what the gaps change. */
    double complete_shape = tc_kernel_shape(kernel, cluster->size);
    double constant = kernel->constant[cluster->size];
    posterior->shape = complete_shape - (double)cluster->gaps / 2;
    if (cluster->missing_information && cluster->gaps > 0) {
        double log_determinant = tc_exact_factor(cluster, root, dims, posterior->factor);
        if (isnan(log_determinant))
            return posterior->score = -INFINITY;
        tc_solve_lower(posterior->factor, dims, whitened);
        constant += cluster->gap_constant - log_determinant / 2 + tc_log_gamma(posterior->shape) -
                    tc_log_gamma(complete_shape);
    }

    double residual = cluster->total - tc_dot(whitened, whitened, dims);
    posterior->scale =
        kernel->rotation.scale + fmax(residual, TC_LEAST_RESIDUAL * fabs(cluster->total)) / 2;
    return posterior->score = constant - posterior->shape * log(posterior->scale);
}

tc_status tc_exact_of(tc_pool *pool, const tc_kernel *kernel, const size_t *genes, size_t count,
                      tc_exact *cluster, tc_posterior *posterior)
{
    TC_TRY(tc_exact_create(pool, kernel, cluster));
    TC_TRY(tc_posterior_create(pool, kernel, posterior));
    tc_exact_fill(kernel, cluster, genes, count);
    tc_exact_score(kernel, cluster, posterior);
    return TC_OK;
}

void tc_posterior_mean(const tc_kernel *kernel, const tc_exact *cluster,
                       const tc_posterior *posterior, double *theta)
{
    size_t dims = kernel->rotation.dims;
    memcpy(theta, posterior->whitened, dims * sizeof *theta);
    /* Back substitution with L'. */
    for (size_t j = dims; cluster->gaps > 0 && j-- > 0;) {
        theta[j] /= posterior->factor[j * dims + j];
        tc_add_scaled(theta, -theta[j], posterior->factor + j * dims, j);
    }
    for (size_t j = 0; j < dims; j++)
        theta[j] *= posterior->root_weight[j];
}

tc_status tc_exact_scores(tc_context *context, const tc_kernel *kernel, const size_t *labels,
                          double *scores)
{
    TC_SCRATCH(scratch, context);
    tc_groups groups;
    tc_exact cluster;
    tc_posterior posterior;
    TC_TRY(tc_groups_build(&scratch, labels, kernel->genes, &groups));
    TC_TRY(tc_exact_create(&scratch, kernel, &cluster));
    TC_TRY(tc_posterior_create(&scratch, kernel, &posterior));
    for (size_t k = 0; k < groups.count; k++) {
        tc_exact_fill(kernel, &cluster, tc_groups_members(&groups, k), tc_groups_size(&groups, k));
        scores[k] = tc_exact_score(kernel, &cluster, &posterior);
    }
    return TC_OK;
}

tc_status tc_exact_objective(tc_context *context, const tc_kernel *kernel, const size_t *labels,
                             double *objective)
{
    TC_SCRATCH(scratch, context);
    double *scores;
    TC_NEW(&scratch, scores, kernel->genes);
    TC_TRY(tc_exact_scores(context, kernel, labels, scores));
    *objective = 0;
    for (size_t k = 0; k < kernel->genes; k++)
        *objective += scores[k];
    return TC_OK;
}
