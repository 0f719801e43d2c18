/* Step (d) of Tseng and Wong's Algorithm A: sets of genes that the subsamples keep together. */
#ifndef TC_CLASSIC_CANDIDATES_H
#define TC_CLASSIC_CANDIDATES_H

#include <stdint.h>

#include "base/pool.h"

/* Each gene's label under each subsample's centres. */
typedef struct {
    size_t genes, runs;
    uint32_t *label; /* genes x runs */
} tc_votes;

/* Disjoint sets, largest first. */
typedef struct {
    size_t count;
    size_t *size;
    size_t *of; /* by gene: its set, or TC_NONE */
} tc_candidate_sets;

/* Finds up to `most` sets of at least `least` genes, in which any two genes share a label in at
 * least 1 - alpha of the runs. Genes with equal labels throughout are found by sorting, and the
 * largest such groups then take in every group that suits all their members, largest first.
 * O(genes * runs * log genes), and about `most` times genes * runs more unless alpha = 0. */
tc_status tc_candidate_sets_find(tc_pool *pool, tc_votes votes, double alpha, size_t most,
                                 size_t least, tc_candidate_sets *candidates);

#endif
