/* A partition reduced to what the mixed model's likelihood needs, whatever its parameters. */
#ifndef TC_MODEL_MOMENTS_H
#define TC_MODEL_MOMENTS_H

#include "model/kernel.h"

/* One cluster, on the model's axes. */
typedef struct {
    size_t size;
    double within;   /* the sum of squares of replicates about their cell means */
    double *mean;    /* dims */
    double *scatter; /* dims x dims: of the genes about that mean; NULL for a singleton */
} tc_cluster_moments;

typedef struct {
    tc_cluster_moments *cluster;
    size_t count;
} tc_moments;

/* From the kernel's genes as `z` and `t` complete them. Genes labelled TC_NONE are left out. */
tc_status tc_moments_collect(tc_pool *pool, const tc_kernel *kernel, const double *z,
                             const double *t, const size_t *labels, tc_moments *moments);

/* The sum of log m over the clusters of `count` partitions, and its gradient in the logarithms of
 * the TC_MIXED_PARAMETERS values. O(dims^3 + clusters * dims^2). */
tc_status tc_moments_likelihood(tc_context *context, const tc_model *model,
                                const tc_moments *partitions, size_t count, const double *value,
                                double *log_likelihood, double *gradient);

#endif
