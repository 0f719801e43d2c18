/* Hierarchical clustering, in O(points^2) time and memory linear in the points. */
#ifndef TC_CLASSIC_TREE_H
#define TC_CLASSIC_TREE_H

#include "classic/space.h"

/* Joins the group that holds point a with the one that holds point b. */
typedef struct {
    size_t a, b;
    double height;
} tc_join;

typedef struct {
    size_t leaves;
    tc_join *join; /* leaves - 1 of them, lowest first */
} tc_tree;

/* `linkage` is a TC_LINKAGE_ value. Ward's heights are those of R's "ward.D2" on the points. */
tc_status tc_tree_grow(tc_pool *pool, tc_space space, size_t linkage, tc_tree *tree);

/* Labels in normal form, for 1 to `leaves` groups. */
tc_status tc_tree_cut(tc_context *context, const tc_tree *tree, size_t groups, size_t *labels);

/* Complete, average or Ward's linkage, in no order. At most `most_stored` groups have their
 * distances in a matrix; while there are more, the distances come from the groups' members. */
tc_status tc_joins_by_neighbours(tc_context *context, tc_space space, size_t linkage,
                                 size_t most_stored, tc_join *joins);

#endif
