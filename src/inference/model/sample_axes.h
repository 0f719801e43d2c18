/* The axes of the adaptive model: orthonormal contrasts of the samples, free of nuisance effects.
 */
#ifndef TC_MODEL_SAMPLE_AXES_H
#define TC_MODEL_SAMPLE_AXES_H

#include "inference/model/basis.h"

/* A sweep's cost grows with the number of axes, and W has their square to learn. Beyond this many
 * samples the model works on means. */
enum {
    TC_AXIS_LIMIT = 128
};

/* What gets an axis of its own. All variation within one of these is plain noise. */
typedef enum {
    TC_RESOLVE_SAMPLES,
    TC_RESOLVE_CELLS,
    TC_RESOLVE_BINS /* runs of adjacent times in a condition */
} tc_resolution;

/* One part of the curve's prior, P or K, as the samples and the reader see it. */
typedef struct {
    tc_matrix cross;  /* cells x dims: its covariance between the drawn curve and the axes */
    double *variance; /* by cell: that of the drawn curve */
} tc_curve_part;

typedef struct {
    tc_resolution resolution;
    size_t times_a_bin;
    tc_matrix nuisance; /* orthonormal rows over the columns, which span the nuisance effects */
    tc_matrix axes;     /* dims x columns: orthonormal rows, orthogonal to those */
    tc_matrix trend, spline; /* P and K on the axes */
    tc_matrix drawn; /* cells x cells: from a curve to the one that is drawn, free of nuisance */
    tc_curve_part trend_curve, spline_curve;
} tc_sample_axes;

/* The axes depend on the design alone, and on no choice of LAPACK's, so that a covariance stored on
 * them means the same on another machine. There may be none, if the groupings explain all. */
tc_status tc_sample_axes_build(tc_pool *pool, const tc_design *design, const tc_basis *basis,
                               bool ordered, tc_sample_axes *axes);

/* The degrees of freedom of a complete gene that lie outside the axes. */
static inline size_t tc_sample_axes_rest(const tc_sample_axes *axes)
{
    return axes->axes.columns - axes->nuisance.rows - axes->axes.rows;
}

#endif
