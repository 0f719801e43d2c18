/* The joins of a tree, by chains of nearest neighbours. */
#ifndef TC_CLASSIC_NEIGHBOUR_CHAIN_H
#define TC_CLASSIC_NEIGHBOUR_CHAIN_H

#include "inference/classic/settings.h"
#include "inference/classic/space.h"

/* Joins the group that holds point a with the one that holds point b. */
typedef struct {
    size_t a, b;
    double height;
} tc_join;

/* Complete, average or Ward's linkage, in no order. At most `most_stored` groups have their
 * distances in a matrix; while there are more, the distances come from the groups' members. */
tc_status tc_joins_by_neighbours(tc_context *context, tc_space space, tc_linkage linkage,
                                 size_t most_stored, tc_join *joins);

#endif
