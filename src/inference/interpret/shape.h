/* A curve's shape in words, and when it peaks. */
#ifndef TC_INTERPRET_SHAPE_H
#define TC_INTERPRET_SHAPE_H

#include "inference/interpret/time_grid.h"

typedef struct {
    const char *name; /* as tc_group_facts lists them; NULL if no condition has two times */
    size_t condition; /* the one that it describes: that in which the curve moves most */
    double peak_time; /* the sampled time at which it is highest */
    /* The time to name with the shape: that of a transient peak or dip, or of an oscillation's
     * first crest, since chance decides which is highest. NaN for the other shapes. */
    double turn_time;
    bool transient; /* a peak or a dip */
    /* For putting curves in order: the time of the turn or, without one, of the peak; and, for
     * equal ones, a number that is lower for the curve that moves earlier, and highest for dips. */
    double first_peak, lateness;
} tc_shape;

/* `value` is by point of the grid. Only the sampled times count. */
tc_shape tc_shape_find(const tc_time_grid *grid, size_t conditions, const double *value);

#endif
