/* The simulation designs of the papers. Where a paper leaves a setting out, published.c names it.
 */
#ifndef TC_SIMULATE_PUBLISHED_H
#define TC_SIMULATE_PUBLISHED_H

#include "base/random.h"
#include "jobs/simulate/labelled_points.h"
#include "options/options.h"

enum {
    TC_DESIGN_THREE_CLUSTERS,
    TC_DESIGN_FOURTEEN_CLUSTERS,
    TC_DESIGN_SIX_CURVES,
    TC_DESIGN_DUDOIT1
};

/* The design of that name, or TC_NONE. Dudoit and Fridlyand's eight follow one another. */
size_t tc_published_design(const char *name);

/* Gives the options that a design reads its own defaults. */
tc_status tc_published_defaults(size_t design, tc_options *options);

/* Tseng and Wong's three centres, by rows. */
extern const double tc_three_centres[3 * 2];

tc_status tc_published_draw(tc_pool *pool, size_t design, const tc_simulation_settings *settings,
                            tc_random *random, tc_labelled_points *drawn);

#endif
