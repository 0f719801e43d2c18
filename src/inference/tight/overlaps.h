/* For each cluster of some draws, the groups of genes that have members in it, and how many. Sums
 * of relevance between genes and groups are read from these short lists, not from pairs of genes.
 */
#ifndef TC_TIGHT_OVERLAPS_H
#define TC_TIGHT_OVERLAPS_H

#include "inference/tight/relevance.h"

/* A group too large for 16 bits has several of these in a row. */
typedef struct {
    uint16_t group, genes;
} tc_overlap;

typedef struct {
    size_t labels;
    uint32_t *first;    /* draws x (labels + 1): where a cluster's list starts in its draw's */
    tc_overlap **entry; /* by draw */
} tc_overlaps;

/* `draw` lists the labels of `draws` draws, from among the relevance's. In each list the groups
 * rise. The label 0, of the
 * singletons, has an empty list. */
tc_status tc_overlaps_build(tc_pool *pool, const tc_relevance *relevance, const tc_groups *groups,
                            const tc_label *const *draw, size_t draws, size_t threads,
                            tc_overlaps *overlaps);

/* A cluster's list ends where that of the next label starts. */
static inline const tc_overlap *tc_overlaps_list(const tc_overlaps *overlaps, size_t draw,
                                                 size_t label)
{
    return overlaps->entry[draw] + overlaps->first[draw * (overlaps->labels + 1) + label];
}

/* For a gene with these labels in those draws, adds to each group's `met` how many of its members
 * share the gene's cluster, summed over the draws from `first` to before `end`. A member meets
 * itself too. */
void tc_overlaps_meet(const tc_overlaps *overlaps, const tc_label *label, size_t first, size_t end,
                      size_t *met);

#endif
