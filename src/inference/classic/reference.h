/* Tables without clusters, to compare the data with. */
#ifndef TC_CLASSIC_REFERENCE_H
#define TC_CLASSIC_REFERENCE_H

#include "base/random.h"
#include "inference/classic/settings.h"
#include "inference/classic/space.h"

/* Draws each column evenly over its range, or shuffles it: `kind` is a TC_REFERENCE_ value. */
tc_status tc_reference_draw(tc_pool *pool, tc_space space, tc_reference kind, tc_random *random,
                            tc_space *reference);

/* The centred points on their principal axes, which keeps all distances. */
tc_status tc_principal_scores(tc_pool *pool, tc_matrix points, tc_matrix *scores);

#endif
