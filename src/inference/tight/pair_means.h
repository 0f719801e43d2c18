/* The mean relevance between every two of some groups of genes. */
#ifndef TC_TIGHT_PAIR_MEANS_H
#define TC_TIGHT_PAIR_MEANS_H

#include "inference/tight/dendrogram.h"
#include "inference/tight/relevance.h"

/* Gives a dendrogram whose units are these groups, none of them empty. The similarity of two is the
 * share of their pairs of genes that are together, over the `draws` draws that `draw` lists. There
 * are fewer than 65,536 of those. */
tc_status tc_pair_means_measure(tc_pool *pool, const tc_relevance *relevance,
                                const tc_groups *units, const size_t *draw, size_t draws,
                                size_t threads, tc_dendrogram *tree);

#endif
