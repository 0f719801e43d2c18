/* The one O(p) kernel. Each gene is a vector z and a sum of squares t, and a cluster is its size n,
 * s = sum of z and T = sum of t. Then, with the prior's term included,
 *
 *     posterior_scale = b + (T - sum of w_j(n) s_j^2) / 2
 *     score = constant(n) - shape(n) log(posterior_scale)
 *
 * Given the cluster, its noise variance is InvGamma(shape(n), posterior_scale).
 *
 * A gene with k gaps also has k directions F. Its observed values give z and t, with information
 * I - F F' about theta in place of I. To impute is to draw v = F' theta + noise, which completes
 * the gene to z + F v and t + |v|^2. docs/method.md derives this. */
#ifndef TC_MODEL_KERNEL_H
#define TC_MODEL_KERNEL_H

#include <math.h>

#include "inference/model/regions.h"
#include "inference/model/rotation.h"
#include "reading/data/profiles.h"

typedef struct {
    tc_rotation rotation;
    double log_rho;
    size_t genes;
    size_t stride; /* dims rounded up to a multiple of 4; vectors are padded with zeros */
    size_t degrees_of_freedom; /* of a complete gene */
    double float_scale;        /* multiplies z to a size near 1, for single precision */
    tc_regions regions;
    bool tiled; /* each region is a tile (tiles.h), as suits the blocked sampler */
    /* By gene. */
    double *z, *t;
    double *level;         /* what was subtracted from the gene's values, to keep precision */
    size_t *first_gap;     /* and one more */
    double *gap_direction; /* the directions, of all genes */
    double *gap_constant;  /* what the gaps add to log m */
    /* By cluster size, from 0 to genes + 1. */
    double *weight; /* w_j(n) = e_j / (1 + n e_j) */
    double *root;   /* 1 / sqrt(1 + w_j(n)): whitens a new gene's distance from the cluster */
    double *constant;
} tc_kernel;

/* Fills the tables anew, after a change to log_rho or to the rotation's variances. */
void tc_kernel_tabulate(tc_kernel *kernel);

/* The same for the sizes from `first` up to, but not including, `end`. */
void tc_kernel_tabulate_sizes(tc_kernel *kernel, size_t first, size_t end);

/* The kernel's vectors are padded to a multiple of this, and aligned to it. */
typedef double tc_four __attribute__((vector_size(4 * sizeof(double)), may_alias));

/* to = base + factor * other, for such vectors. `to` may be `base`. */
static inline void tc_kernel_add(size_t stride, double *to, const double *base, double factor,
                                 const double *other)
{
    for (size_t j = 0; j < stride; j += 4)
        *(tc_four *)(to + j) =
            *(const tc_four *)(base + j) + factor * *(const tc_four *)(other + j);
}

/* The genes' z, with its padding. */
static inline tc_matrix tc_kernel_genes(const tc_kernel *kernel)
{
    return (tc_matrix){kernel->genes, kernel->stride, kernel->z};
}

static inline size_t tc_kernel_gaps(const tc_kernel *kernel, size_t gene)
{
    return kernel->first_gap[gene + 1] - kernel->first_gap[gene];
}

static inline const double *tc_kernel_gap_direction(const tc_kernel *kernel, size_t gene,
                                                    size_t which)
{
    return kernel->gap_direction + (kernel->first_gap[gene] + which) * kernel->stride;
}

static inline bool tc_kernel_has_gaps(const tc_kernel *kernel)
{
    return kernel->first_gap[kernel->genes] > 0;
}

static inline double tc_kernel_shape(const tc_kernel *kernel, size_t size)
{
    return kernel->rotation.shape + 0.5 * (double)(int64_t)(size * kernel->degrees_of_freedom);
}

/* What each gene adds to constant(n), whatever its cluster. */
static inline double tc_kernel_gene_constant(const tc_kernel *kernel)
{
    return kernel->rotation.gene_constant - (double)kernel->degrees_of_freedom * log(2 * M_PI) / 2;
}

/* The residual sum of squares is a difference of large numbers. It is held above this share of
 * them, which is their rounding error. */
#define TC_LEAST_RESIDUAL 1e-15

/* A long product of factors has its logarithm taken once it passes this, before it can overflow. */
#define TC_MOST_PRODUCT 1e200

/* For a cluster whose sum is s + factor * other. */
static inline double tc_kernel_posterior_scale(const tc_kernel *kernel, size_t size, double total,
                                               const double *s, double factor, const double *other)
{
    const double *w = kernel->weight + size * kernel->stride;
    double part[4] = {0};
    for (size_t j = 0; j < kernel->stride; j += 4) {
        for (size_t k = 0; k < 4; k++) {
            double sum = s[j + k] + factor * other[j + k];
            part[k] += w[j + k] * sum * sum;
        }
    }
    double residual = total - ((part[0] + part[2]) + (part[1] + part[3]));
    return kernel->rotation.scale + 0.5 * TC_MAX(residual, TC_LEAST_RESIDUAL * fabs(total));
}

/* For a size of at least 1. */
static inline double tc_kernel_score(const tc_kernel *kernel, size_t size, double posterior_scale)
{
    return kernel->constant[size] - tc_kernel_shape(kernel, size) * log(posterior_scale);
}

/* What is left of a cluster once its curve and its noise variance are integrated out. */
typedef struct {
    double posterior_scale, score;
} tc_marginal;

/* For a cluster whose sum is `sum` + factor * `other`. */
static inline tc_marginal tc_marginal_of(const tc_kernel *kernel, size_t size, double total,
                                         const double *sum, double factor, const double *other)
{
    if (size == 0)
        return (tc_marginal){kernel->rotation.scale, 0};
    double posterior_scale = tc_kernel_posterior_scale(kernel, size, total, sum, factor, other);
    return (tc_marginal){posterior_scale, tc_kernel_score(kernel, size, posterior_scale)};
}

#endif
