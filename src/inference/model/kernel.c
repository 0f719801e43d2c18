#include "inference/model/kernel.h"

#include <gsl/gsl_math.h>

#include "base/simd.h"
#include "base/special.h"
#include "inference/partition/prior.h"

/* The weights of one size, as they are where the prior is proper. */
TC_WIDE static void tc_wide_weights(const double *restrict variance, size_t dims, double size,
                                    double *restrict weight, double *restrict root)
{
    for (size_t j = 0; j < dims; j++) {
        double growth = size * variance[j]; /* apart, or Clang would fuse it with the sum */
        weight[j] = variance[j] / (1 + growth);
        root[j] = 1 / sqrt(1 + weight[j]);
    }
}

/* Fills one size's weights, and returns the log determinant that goes with them. */
static double tabulate_weights(tc_kernel *kernel, size_t size)
{
    const double *variance = kernel->rotation.variance;
    double *weight = kernel->weight + size * kernel->stride,
           *root = kernel->root + size * kernel->stride;
    double n = (double)size, log_determinant = 0, product = 1;
    tc_wide_weights(variance, kernel->rotation.dims, n, weight, root);

    for (size_t j = 0; j < kernel->rotation.dims; j++) {
        bool is_flat = variance[j] == INFINITY;
        if (is_flat) {
            /* An empty cluster's sum is 0, whatever its weight, and it has no precision. */
            weight[j] = size == 0 ? 0 : 1 / n;
            root[j] = size == 0 ? 0 : 1 / sqrt(1 + weight[j]);
        }
        product *= is_flat ? n : 1 + n * variance[j];
        if (product > TC_MOST_PRODUCT) {
            log_determinant += log(product);
            product = 1;
        }
    }
    return size == 0 ? 0 : log_determinant + log(product);
}

void tc_kernel_tabulate_sizes(tc_kernel *kernel, size_t first, size_t end)
{
    const tc_rotation *rotation = &kernel->rotation;
    double per_gene = tc_kernel_gene_constant(kernel);
    for (size_t size = first; size < end; size++) {
        double log_determinant = tabulate_weights(kernel, size);
        if (size > 0)
            kernel->constant[size] = tc_prior_cluster(kernel->log_rho, size) +
                                     rotation->cluster_constant + (double)size * per_gene -
                                     log_determinant / 2 +
                                     tc_log_gamma(tc_kernel_shape(kernel, size));
    }
}

void tc_kernel_tabulate(tc_kernel *kernel)
{
    tc_kernel_tabulate_sizes(kernel, 0, kernel->genes + 2);
}
