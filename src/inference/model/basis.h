/* The curves that a model can draw, with a row for each cell and a block for each condition. */
#ifndef TC_MODEL_BASIS_H
#define TC_MODEL_BASIS_H

#include "base/matrix.h"
#include "inference/model/definition.h"
#include "reading/data/design.h"

typedef struct {
    tc_matrix x;       /* the trend; its columns may be dependent, or zero */
    tc_matrix z;       /* the spline's truncated powers, or the higher harmonics */
    tc_matrix trend;   /* P: the projector on x, less that on a constant */
    tc_matrix spline;  /* K: z z' outside the span of x, with each block's top eigenvalue 1 */
    size_t trend_rank; /* of x */
    size_t spline_rank;
} tc_basis;

/* The periodic basis needs the definition's period to be fixed. */
tc_status tc_basis_build(tc_pool *pool, const tc_design *design, const tc_definition *definition,
                         tc_time_scale time_scale, tc_basis *basis);

/* Maps the distinct times of all conditions onto 1 to p: evenly, or keeping their proportions. The
 * places are by cell. */
tc_status tc_basis_place_times(tc_pool *pool, const tc_design *design, tc_time_scale time_scale,
                               double **x);

/* The x and z of one condition with `count` sampled places, and a row for each of the places `at`.
 * The places of the periodic basis are the times themselves. Not for the unordered basis. */
tc_status tc_basis_evaluate(tc_pool *pool, const tc_definition *definition, const double *sampled,
                            size_t count, const double *at, size_t points, tc_basis *block);

#endif
