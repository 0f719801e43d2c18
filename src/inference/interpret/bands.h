/* Fitted curves between the sampled times, and their differences between conditions, each with its
 * pointwise 95% credible band. */
#ifndef TC_INTERPRET_BANDS_H
#define TC_INTERPRET_BANDS_H

#include "inference/interpret/contrasts.h"
#include "inference/model/smoothing.h"

/* A row for each group, with a column for each point of the grid and then for each contrast. */
typedef struct {
    tc_matrix mean, half_width;
} tc_bands;

/* `curve` has the groups' curves from tc_curves_fit, and the bands agree with those at the cells.
 */
tc_status tc_bands_find(tc_pool *pool, const tc_fitted_model *fitted, const tc_time_grid *grid,
                        const tc_contrasts *contrasts, const tc_groups *groups,
                        const tc_curve *curve, tc_bands *bands);

#endif
