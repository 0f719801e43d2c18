/* The column space of a linear model, held as a matrix with orthonormal rows. It has a column for
 * each sample, and its number of rows is the model's rank. tc_basis_project_out gives residuals. */
#ifndef TC_PREPARATION_LINEAR_SPACE_H
#define TC_PREPARATION_LINEAR_SPACE_H

#include "base/matrix.h"

/* The space of the intercept, with room for a rank of `terms`. */
tc_status tc_linear_space_new(tc_pool *pool, size_t samples, size_t terms, tc_matrix *space);

/* Makes it the space of the intercept again, for no more samples than it had at first. */
void tc_linear_space_reset(tc_matrix *space, size_t samples);

/* Where to write the next vector. tc_linear_space_accept adds it unless the space already contains
 * it, and says whether the rank rose. */
double *tc_linear_space_next(const tc_matrix *space);
bool tc_linear_space_accept(tc_matrix *space);

/* Adds a factor: the indicator of each level. `level_of` is by sample or, if `cell_of` gives each
 * sample's cell, by cell. */
void tc_linear_space_add_factor(tc_matrix *space, const size_t *level_of, size_t levels,
                                const size_t *cell_of);

/* Whether a model of this size can be set up in seconds; that costs samples x terms^2. */
bool tc_linear_space_is_feasible(size_t samples, size_t terms);

#endif
