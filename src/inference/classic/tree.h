/* Hierarchical clustering, in O(points^2) time and memory linear in the points. */
#ifndef TC_CLASSIC_TREE_H
#define TC_CLASSIC_TREE_H

#include "inference/classic/neighbour_chain.h"
#include "inference/classic/space.h"

typedef struct {
    size_t leaves;
    tc_join *join; /* leaves - 1 of them, lowest first */
} tc_tree;

/* Ward's heights are those of R's "ward.D2" on the points. */
tc_status tc_tree_grow(tc_pool *pool, tc_space space, tc_linkage linkage, tc_tree *tree);

/* Labels in normal form, for 1 to `leaves` groups. */
tc_status tc_tree_cut(tc_context *context, const tc_tree *tree, size_t groups, size_t *labels);

#endif
