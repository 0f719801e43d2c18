/* The score is that of exact.c. A new gene with the gap directions F changes its matrix to
 *
 *     L L' - D F F' D = L (I - G G') L',     G = L^-1 D F,
 *
 * whose determinant and inverse follow from those of the small matrix I - G'G. With
 * y = L^-1 D (s + z), the explained sum of squares is y'y + y'G (I - G'G)^-1 G'y.
 *
 * For a member that leaves, z, t and F F' change their signs. */
#include "inference/model/predictive.h"

#include "base/special.h"

tc_status tc_predictive_update(tc_pool *pool, const tc_kernel *kernel, const tc_exact *cluster,
                               double score, bool leaving, tc_predictive *predictive)
{
    size_t dims = kernel->rotation.dims, size = leaving ? cluster->size - 1 : cluster->size + 1;
    bool has_gaps = cluster->gaps > 0 && cluster->missing_information;
    if (!predictive->sum)
        TC_NEW(pool, predictive->sum, 2 * dims);
    if (has_gaps && !predictive->factor)
        TC_NEW(pool, predictive->factor, dims * dims);

    predictive->leaving = leaving;
    predictive->size = size;
    predictive->gaps = cluster->gaps;
    predictive->total = cluster->total;
    predictive->constant = -score;
    if (size == 0)
        return TC_OK;

    double *root = predictive->root_weight = predictive->sum + dims;
    predictive->constant = kernel->constant[size] - tc_log_gamma(tc_kernel_shape(kernel, size)) +
                           cluster->gap_constant - score;
    for (size_t j = 0; j < dims; j++) {
        predictive->sum[j] = cluster->sum[j];
        root[j] = sqrt(kernel->weight[size * kernel->stride + j]);
    }
    if (has_gaps)
        predictive->constant -= tc_exact_factor(cluster, root, dims, predictive->factor) / 2;
    return TC_OK;
}

tc_status tc_predictive_prepare(tc_pool *pool, const tc_kernel *kernel, const size_t *genes,
                                size_t count, tc_predictive *predictive)
{
    TC_SCRATCH(scratch, pool->context);
    tc_exact cluster;
    tc_posterior posterior;
    TC_TRY(tc_exact_of(&scratch, kernel, genes, count, &cluster, &posterior));
    *predictive = (tc_predictive){0};
    return tc_predictive_update(pool, kernel, &cluster, posterior.score, false, predictive);
}

size_t tc_predictive_room(const tc_kernel *kernel, size_t gene)
{
    size_t gaps = tc_kernel_gaps(kernel, gene);
    return (gaps + 1) * (kernel->rotation.dims + gaps);
}

/* Overwrites v with L^-1 D v. */
static void whiten(const tc_predictive *predictive, size_t dims, double *v)
{
    for (size_t j = 0; j < dims; j++)
        v[j] *= predictive->root_weight[j];
    if (predictive->gaps > 0)
        tc_solve_lower(predictive->factor, dims, v);
}

double tc_predictive_score(const tc_kernel *kernel, const tc_predictive *predictive, size_t gene,
                           double *work)
{
    if (predictive->size == 0)
        return predictive->constant;
    size_t dims = kernel->rotation.dims, gaps = tc_kernel_gaps(kernel, gene);
    double sign = predictive->leaving ? -1 : 1;
    double *y = work, *g = y + dims, *small = g + gaps * dims, *g_y = small + gaps * gaps;
    for (size_t j = 0; j < dims; j++)
        y[j] = predictive->sum[j] + sign * kernel->z[gene * kernel->stride + j];
    whiten(predictive, dims, y);

    /* G, G'y, and the small matrix I - G'G. */
    for (size_t a = 0; a < gaps; a++) {
        for (size_t j = 0; j < dims; j++)
            g[a * dims + j] = tc_kernel_gap_direction(kernel, gene, a)[j];
        whiten(predictive, dims, g + a * dims);
        g_y[a] = tc_dot(g + a * dims, y, dims);
        for (size_t b = 0; b <= a; b++)
            small[a * gaps + b] = (a == b) - sign * tc_dot(g + a * dims, g + b * dims, dims);
    }
    double log_determinant = gaps > 0 ? tc_cholesky(small, gaps) : 0;
    if (!isfinite(log_determinant + predictive->constant))
        return -INFINITY;
    tc_solve_lower(small, gaps, g_y);

    double total = predictive->total + sign * kernel->t[gene];
    double residual = total - tc_dot(y, y, dims) - sign * tc_dot(g_y, g_y, gaps);
    double scale = kernel->rotation.scale + fmax(residual, TC_LEAST_RESIDUAL * fabs(total)) / 2;
    double shape = tc_kernel_shape(kernel, predictive->size) -
                   ((double)predictive->gaps + sign * (double)gaps) / 2;
    return predictive->constant + sign * kernel->gap_constant[gene] - log_determinant / 2 +
           tc_log_gamma(shape) - shape * log(scale);
}

double tc_predictive_flat(const tc_kernel *kernel, size_t gene)
{
    double shape = tc_kernel_shape(kernel, 1) - (double)tc_kernel_gaps(kernel, gene) / 2;
    return kernel->rotation.cluster_constant + tc_kernel_gene_constant(kernel) +
           kernel->gap_constant[gene] + tc_log_gamma(shape) -
           shape * log(kernel->rotation.scale + kernel->t[gene] / 2);
}
