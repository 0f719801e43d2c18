/* A cluster's exact score on the observed values. O(dims^3) with gaps, and O(dims) without. */
#ifndef TC_MODEL_EXACT_H
#define TC_MODEL_EXACT_H

#include "inference/model/kernel.h"

typedef struct {
    size_t size, gaps;
    double total, gap_constant;
    double *sum;
    /* dims x dims, lower triangle: the sum of F F'; NULL if the table has no gaps. */
    double *missing_information;
} tc_exact;

tc_status tc_exact_create(tc_pool *pool, const tc_kernel *kernel, tc_exact *cluster);

/* Makes it the cluster of these genes. */
void tc_exact_fill(const tc_kernel *kernel, tc_exact *cluster, const size_t *genes, size_t count);
void tc_exact_copy(const tc_kernel *kernel, tc_exact *cluster, const tc_exact *from);
void tc_exact_add(const tc_kernel *kernel, tc_exact *cluster, size_t gene);
void tc_exact_remove(const tc_kernel *kernel, tc_exact *cluster, size_t gene);

/* Given the cluster, sigma^2 is InvGamma(shape, scale). With D = diag(sqrt(w)) and
 * I - D missing_information D = L L', theta is normal with
 *
 *     mean = D L^-T whitened,     variance = sigma^2 D (L L')^-1 D. */
typedef struct {
    double score; /* with the prior's term; 0 for an empty cluster, and -infinity if singular */
    double shape, scale;
    double *factor; /* L; set only if the cluster has gaps */
    double *whitened, *root_weight;
} tc_posterior;

tc_status tc_posterior_create(tc_pool *pool, const tc_kernel *kernel, tc_posterior *posterior);

/* Fills `factor` with that L, for the diagonal `root` of D. Returns as tc_cholesky does. */
double tc_exact_factor(const tc_exact *cluster, const double *root, size_t dims, double *factor);

/* Fills `posterior`, and returns its score. */
double tc_exact_score(const tc_kernel *kernel, const tc_exact *cluster, tc_posterior *posterior);

/* Creates the cluster of these genes, and its posterior. */
tc_status tc_exact_of(tc_pool *pool, const tc_kernel *kernel, const size_t *genes, size_t count,
                      tc_exact *cluster, tc_posterior *posterior);

/* The mean of theta, once tc_exact_score has filled the cluster's posterior. */
void tc_posterior_mean(const tc_kernel *kernel, const tc_exact *cluster,
                       const tc_posterior *posterior, double *theta);

/* Each cluster's score, for labels below the number of genes. Genes labelled TC_NONE are left out.
 */
tc_status tc_exact_scores(tc_context *context, const tc_kernel *kernel, const size_t *labels,
                          double *scores);

/* Their sum: the log objective. */
tc_status tc_exact_objective(tc_context *context, const tc_kernel *kernel, const size_t *labels,
                             double *objective);

#endif
