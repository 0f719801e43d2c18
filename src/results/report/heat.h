/* A matrix as coloured cells, and its key. */
#ifndef TC_REPORT_HEAT_H
#define TC_REPORT_HEAT_H

#include "results/report/plot.h"

/* Which colours stand for which values. */
typedef struct {
    tc_ramp ramp;
    double low, high;
} tc_shading;

/* Fills the box with a cell for each value of `count` columns, the first row on top. */
tc_status tc_heat_draw(tc_canvas *canvas, tc_box box, tc_matrix values, size_t first, size_t count,
                       tc_shading shading);

/* The colour bar of a heat map, upright or level as the box is. The axis gets the shading's range.
 */
tc_status tc_heat_key(tc_canvas *canvas, tc_box box, tc_axis axis, tc_shading shading);

#endif
