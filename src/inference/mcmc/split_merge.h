/* Moves that split a cluster or merge two. */
#ifndef TC_MCMC_SPLIT_MERGE_H
#define TC_MCMC_SPLIT_MERGE_H

#include "inference/mcmc/chain.h"

/* A few split-merge proposals around each of some random genes. O(clusters * dims) a gene. */
void tc_split_merge(tc_chain *chain, size_t anchors);

/* The same, but each proposal tries many allocations at once (divide.h). */
void tc_split_merge_in_lanes(tc_chain *chain, size_t anchors);

#endif
