/* The eight models of Dudoit and Fridlyand (2002), from their Materials and methods. */
#ifndef TC_SIMULATE_DUDOIT_H
#define TC_SIMULATE_DUDOIT_H

#include "base/random.h"
#include "jobs/simulate/labelled_points.h"

/* Dudoit and Fridlyand's models 1 to 8. */
tc_status tc_dudoit_draw(tc_pool *pool, size_t model, tc_random *random, tc_labelled_points *drawn);

#endif
