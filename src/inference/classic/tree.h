/* Hierarchical clustering, in O(points^2) time and memory linear in the points. */
#ifndef TC_CLASSIC_TREE_H
#define TC_CLASSIC_TREE_H

#include "inference/classic/settings.h"
#include "inference/classic/space.h"
#include "inference/partition/neighbour_chain.h"

/* Ward's heights are those of R's "ward.D2" on the points. */
tc_status tc_tree_grow(tc_pool *pool, tc_space space, tc_linkage linkage, tc_tree *tree);

#endif
