/* Gaussian mixtures by EM, with the covariance models and the BIC of Fraley and Raftery. */
#ifndef TC_CLASSIC_MIXTURE_H
#define TC_CLASSIC_MIXTURE_H

#include "base/options_classic.h"
#include "classic/space.h"

/* Coordinates for the subspace that the points span. Centred or z-scored rows lack a dimension, in
 * which every full covariance matrix is singular, so all models are densities on the subspace. */
typedef struct {
    tc_matrix rotated; /* keeps distances */
    tc_matrix sphered; /* has the identity for its covariance */
    tc_matrix columns; /* those that vary, for diagonal models */
    tc_matrix normals; /* orthonormal rows: the directions of `columns` in which no points differ */
} tc_subspace;

/* With no more points than columns the points span too little to tell, and all columns are kept. */
tc_status tc_subspace_find(tc_pool *pool, tc_matrix points, tc_subspace *subspace);

/* A diagonal model is a Gaussian with independent columns, given that it lies in the subspace. This
 * moves its variances towards those that best explain the columns' `observed` variances, never
 * lowering the likelihood. It returns the log determinant of the covariance within the subspace, or
 * NaN. `work` has room for normals.rows * (normals.rows + 1) numbers. */
double tc_subspace_fit_diagonal(const tc_subspace *subspace, const double *observed,
                                double *variance, double *work);

/* The partitions that EM starts from: for each k, the cuts of two model-based trees. */
enum {
    TC_MIXTURE_STARTS = 2
};

/* Writes `most_k - least_k + 1` partitions, one after another. Start 0 joins by the classification
 * likelihood of EII, which is Ward's linkage, and start 1 by that of VVV. */
tc_status tc_mixture_start(tc_context *context, const tc_subspace *subspace, size_t start,
                           size_t least_k, size_t most_k, size_t *labels);

typedef struct {
    size_t model, k;
    double log_likelihood; /* NaN if a component collapsed */
    double bic;            /* 2 log likelihood - parameters * log points: larger is better */
} tc_mixture;

/* Runs EM from `labels`, and replaces them with each point's likeliest component. `probability`,
 * which may be NULL, gets that component's. Set the mixture's model and k first. */
tc_status tc_mixture_fit(tc_context *context, const tc_subspace *subspace, tc_mixture *mixture,
                         size_t *labels, double *probability);

typedef struct {
    size_t count;
    tc_mixture *fit; /* by k, and within that by model */
    size_t best;     /* by BIC; TC_NONE if all collapsed */
    size_t dimensions;
    size_t *labels; /* the best one's, with their probabilities */
    double *probability;
} tc_mixtures;

/* Fits `model`, or all of them for TC_AUTO, at each k. With `reports`, each k is a step. */
tc_status tc_mixtures_fit(tc_pool *pool, tc_matrix points, size_t model, size_t least_k,
                          size_t most_k, size_t threads, bool reports, tc_mixtures *mixtures);

const char *tc_covariance_name(size_t model);

#endif
