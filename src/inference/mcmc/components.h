/* The clusters during blocked passes: their sums, and the curve, variance and weight that a pass
 * holds fixed (see blocked.c). */
#ifndef TC_MCMC_COMPONENTS_H
#define TC_MCMC_COMPONENTS_H

#include "inference/mcmc/state.h"
#include "inference/model/tiles.h"

/* A positive number with its logarithm. */
typedef struct {
    double value, log;
} tc_positive;

typedef struct {
    size_t size;           /* 0 for a slot that is free */
    double total;          /* of t */
    tc_positive precision; /* p = 1 / sigma^2 */
    tc_positive mass;      /* g */
    double constant;       /* the part of its log weight that is the same for every gene */
} tc_component;

/* The slot TC_ALONE is no cluster. It holds the genes that are alone and have no component, and
 * only counts them: its sum and total mean nothing. */
typedef struct {
    size_t reach; /* the slots from here on are free, whatever they hold */
    /* By slot. */
    tc_component *component;
    double *sum, *theta;
    tc_tile_clusters in_floats; /* the components in single precision */
    /* For a gene with the sum of squares t, the terms of no log weight add up, without their signs,
     * to more than `most_constant` + `most_precision` * t. */
    double most_constant, most_precision;
} tc_components;

tc_status tc_components_create(tc_pool *pool, const tc_kernel *kernel, tc_components *components);

/* Takes the clusters of a freshly rebuilt state, each into the slot after its own. */
void tc_components_load(tc_components *components, const tc_state *state);

/* Gives a gene of TC_ALONE the first free slot from `slot` on, and returns that. */
size_t tc_components_open(tc_components *components, const tc_state *state, size_t gene,
                          size_t slot);

/* Updates every cluster's component, given its genes. Unless they are drawn `afresh`, all clusters
 * of several genes must have had one in the pass before. */
void tc_components_update(tc_components *components, const tc_kernel *kernel, bool afresh,
                          tc_random *random);

/* The log weight of a gene in a slot, which may be TC_ALONE. */
double tc_components_log_weight(const tc_components *components, const tc_state *state, size_t gene,
                                size_t slot);

/* That in TC_ALONE: its score as a cluster of its own, less what every weight has in common. */
double tc_log_weight_alone(const tc_kernel *kernel, const double *z, double t);

/* In single precision, the natural log weight of a gene is off by at most base + slope * t. */
typedef struct {
    double base, slope;
} tc_rounding;

tc_rounding tc_components_rounding(const tc_components *components);

#endif
