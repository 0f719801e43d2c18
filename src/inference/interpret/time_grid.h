/* The points at which a fitted curve is drawn, and how the model gets there from the cells.
 *
 * In one condition a curve is X b + R u. X is the trend's basis at the sampled times, and b its
 * coefficients. R is the spline's basis Z less its least-squares fit by X, and its coefficients u
 * are independent, with one variance. The data see the curve at the sampled times alone. With ^+
 * for the pseudo-inverse, and given its values f there, its value at another place s has
 *
 *     mean      (X(s) X^+ + R(s) R^+) f,
 *     variance  |R(s) (I - R^+ R)|^2 times that of u.
 *
 * The variance is that of the wiggles that vanish at every sampled time. */
#ifndef TC_INTERPRET_TIME_GRID_H
#define TC_INTERPRET_TIME_GRID_H

#include "inference/model/model.h"

typedef struct {
    double time;
    double rank;  /* among the distinct times of all conditions, from 0, with a fraction */
    double place; /* on the model's scale of time */
    size_t condition;
    size_t cell;     /* TC_NONE between the condition's sampled times */
    double variance; /* given the cells, over sigma^2 and the spline's variance */
} tc_time_point;

/* Points are in order of condition and time. Conditions share the points of their common range. */
typedef struct {
    size_t points;
    tc_time_point *point;
    size_t *first;    /* by condition, and one more */
    tc_matrix weight; /* points x cells: the mean, given the cells */
} tc_time_grid;

/* With no model, or one without order in time, the points are just the cells. */
tc_status tc_time_grid_build(tc_pool *pool, const tc_design *design, const tc_model *model,
                             tc_time_scale time_scale, tc_time_grid *grid);

#endif
