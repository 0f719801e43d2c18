/* A partition is an array with a label for each gene. In normal form the labels count from 0 in
 * order of first appearance. */
#ifndef TC_PARTITION_LABELS_H
#define TC_PARTITION_LABELS_H

#include "base/pool.h"

/* Brings labels to normal form, where each TC_NONE becomes a singleton. `clusters` may be NULL. */
tc_status tc_labels_normalise(tc_context *context, size_t *labels, size_t genes, size_t *clusters);

/* Renumbers labels from 0 by falling size, and equal sizes by first appearance. */
tc_status tc_labels_rank_by_size(tc_context *context, size_t *labels, size_t genes);

/* Gives all genes of each group in `within` the label that most of them have. Labels are below the
 * number of genes, and a gene whose group is TC_NONE keeps its own. */
tc_status tc_labels_follow_majority(tc_context *context, const size_t *within, size_t genes,
                                    size_t *labels);

/* Splits the groups of `labels` so that each lies within one of `other`. Gives normal form. */
tc_status tc_labels_intersect(tc_context *context, const size_t *other, size_t genes,
                              size_t *labels);

/* For disjoint sets as a forest, in which a root is its own parent: the root above a node. It
 * halves the path on its way. */
static inline size_t tc_forest_root(size_t *parent, size_t node)
{
    while (parent[node] != node)
        node = parent[node] = parent[parent[node]];
    return node;
}

/* The members of each cluster, rising. */
typedef struct {
    size_t count;
    size_t *first; /* by cluster, and one more */
    size_t *member;
} tc_groups;

/* There is a group for each label up to the largest. Genes labelled TC_NONE are in none. */
tc_status tc_groups_build(tc_pool *pool, const size_t *labels, size_t genes, tc_groups *groups);

static inline size_t tc_groups_size(const tc_groups *groups, size_t cluster)
{
    return groups->first[cluster + 1] - groups->first[cluster];
}

static inline const size_t *tc_groups_members(const tc_groups *groups, size_t cluster)
{
    return groups->member + groups->first[cluster];
}

#endif
