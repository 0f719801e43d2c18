/* A partition reduced to what the mixed model's likelihood needs, whatever its parameters. */
#ifndef TC_MODEL_MOMENTS_H
#define TC_MODEL_MOMENTS_H

#include "inference/model/kernel.h"

/* One cluster, on the model's axes. */
typedef struct {
    size_t size;
    double within; /* the sum of squares of replicates about their cell means */
    double *mean;  /* dims */
    /* Of the genes about that mean: dims x dims, or for a diagonal model the diagonal alone. NULL
     * for a singleton. */
    double *scatter;
} tc_cluster_moments;

typedef struct {
    tc_cluster_moments *cluster;
    size_t count;
} tc_moments;

/* From the kernel's genes as `z` and `t` complete them. Genes labelled TC_NONE are left out. */
tc_status tc_moments_collect(tc_pool *pool, const tc_kernel *kernel, const double *z,
                             const double *t, const size_t *labels, tc_moments *moments);

#endif
