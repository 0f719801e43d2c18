/* Agglomerative clustering by chains of nearest neighbours, for any linkage under which a joined
 * group is no nearer to a third than the nearer of its parts was: complete, average and Ward's. */
#ifndef TC_PARTITION_NEIGHBOUR_CHAIN_H
#define TC_PARTITION_NEIGHBOUR_CHAIN_H

#include "base/pool.h"

/* Joins the group that holds unit a with the one that holds unit b. */
typedef struct {
    size_t a, b;
    double height;
} tc_join;

/* The groups that may yet be joined, rising. A group goes by its lowest unit. */
typedef struct {
    size_t *group, count;
} tc_open_groups;

/* The distances between groups, which the caller keeps in `state`. */
typedef struct {
    void *state;
    /* Sets distance[i] to that between `group` and open.group[i]. Its own entry is not read. */
    void (*measure)(void *state, size_t group, tc_open_groups open, double *distance);
    /* Makes group b a part of group a, where a < b. `open` no longer has b. */
    tc_status (*join)(void *state, tc_join join, tc_open_groups open);
} tc_group_distances;

/* Joins groups for as long as two are no farther apart than `limit`, which may be infinite. The
 * joins come in no order of height. Overwrites the list. Takes O(open.count) measurements. */
tc_status tc_neighbour_chain(tc_context *context, tc_group_distances distances, tc_open_groups open,
                             double limit);

/* The units 0 to count - 1, each a group of its own. */
tc_status tc_open_all(tc_pool *pool, size_t count, tc_open_groups *open);

typedef struct {
    size_t leaves;
    tc_join *join; /* leaves - 1 of them, lowest first */
} tc_tree;

/* The tree of leaves - 1 joins that are in any order. */
tc_status tc_tree_of_joins(tc_pool *pool, const tc_join *joins, size_t leaves, tc_tree *tree);

/* Labels in normal form, for 1 to `leaves` groups. */
tc_status tc_tree_cut(tc_context *context, const tc_tree *tree, size_t groups, size_t *labels);

#endif
