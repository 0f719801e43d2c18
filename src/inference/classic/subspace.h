/* The subspace that the points span. */
#ifndef TC_CLASSIC_SUBSPACE_H
#define TC_CLASSIC_SUBSPACE_H

#include "inference/classic/space.h"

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

#endif
