/* The E step of the adaptive model's fit: given a partition, what is expected of the clusters'
 * curves and precisions, and so of the genes' deviations. */
#ifndef TC_MODEL_EXPECTATIONS_H
#define TC_MODEL_EXPECTATIONS_H

#include "inference/model/kernel.h"

/* A cluster's noise variance is InvGamma(a + degrees / 2, b + squares / 2). */
typedef struct {
    double degrees, squares;
} tc_noise_evidence;

/* In the kernel's coordinates, with p = 1 / sigma^2 and the means taken over theta and p. */
typedef struct {
    size_t genes, clusters;
    tc_matrix deviations;     /* the sum over genes of E[p (z - theta)(z - theta)'] */
    double rest;              /* and of E[p] (t - |z|^2) */
    tc_matrix curves;         /* the sum over clusters of E[p theta theta'] */
    tc_noise_evidence *noise; /* by cluster */
} tc_expectations;

/* From the kernel's genes as `z` and `t` complete them. Genes labelled TC_NONE are left out.
 * O(genes * dims^2) with `deviations`, and O(genes * dims + clusters * dims^2) without. */
tc_status tc_expectations_collect(tc_pool *pool, const tc_kernel *kernel, const double *z,
                                  const double *t, const size_t *labels, bool deviations,
                                  tc_expectations *expected);

/* Those of several partitions together. */
tc_status tc_expectations_pool(tc_pool *pool, const tc_expectations *each, size_t count,
                               tc_expectations *all);

#endif
