/* The distances between groups of points under a linkage, and the joins that follow from them. */
#ifndef TC_CLASSIC_GROUP_DISTANCES_H
#define TC_CLASSIC_GROUP_DISTANCES_H

#include "inference/classic/settings.h"
#include "inference/classic/space.h"
#include "inference/partition/neighbour_chain.h"

/* Complete, average or Ward's linkage, in no order. At most `most_stored` groups have their
 * distances in a matrix; while there are more, the distances come from the groups' members. */
tc_status tc_joins_by_neighbours(tc_context *context, tc_space space, tc_linkage linkage,
                                 size_t most_stored, tc_join *joins);

#endif
