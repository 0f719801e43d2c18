/* The column space of a linear model for one gene's samples, held as an orthonormal basis. */
#ifndef TC_PREPARATION_LINEAR_SPACE_H
#define TC_PREPARATION_LINEAR_SPACE_H

#include "base/pool.h"

typedef struct {
    size_t samples; /* the length of a vector */
    size_t rank;
    double *vector; /* one after another */
} tc_linear_space;

/* An empty space, with room to offer it `terms` vectors. */
tc_status tc_linear_space_new(tc_pool *pool, size_t samples, size_t terms, tc_linear_space *space);

/* Where to write the next vector. tc_linear_space_accept adds it unless the space already contains
 * it, and says whether the rank rose. */
double *tc_linear_space_next(const tc_linear_space *space);
bool tc_linear_space_accept(tc_linear_space *space);

/* Adds a factor: the indicator of each level. `level_of` is by sample. */
void tc_linear_space_add_factor(tc_linear_space *space, const size_t *level_of, size_t levels);

/* Replaces the values by their least-squares residuals. */
void tc_linear_space_remove(const tc_linear_space *space, double *value);

/* Whether a model of this size can be set up in seconds; that costs samples x terms^2. */
bool tc_linear_space_is_feasible(size_t samples, size_t terms);

#endif
