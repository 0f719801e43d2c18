/* Sequential allocation, for split_merge.c: a cluster's members join one of two anchor genes, in
 * random order, with odds from how much each part's score so far would gain by them. */
#ifndef TC_MCMC_ALLOCATE_H
#define TC_MCMC_ALLOCATE_H

#include "inference/mcmc/chain.h"

typedef struct {
    double log_probability;
    double gain;        /* in the objective, over the whole cluster */
    size_t size;        /* of b's part, which the chain's `members` list */
    tc_marginal second; /* b's part again */
    const double *sum;
} tc_split;

/* Lists in the chain's `members` the genes of the anchors' clusters, except for the anchors. */
size_t tc_allocate_gather(tc_chain *chain, const size_t anchor[2]);

/* Draws a division of the cluster that holds both anchors. O(dims * its size). */
tc_split tc_allocate_draw(tc_chain *chain, size_t a, size_t b);

/* The log probability of drawing the two anchors' clusters, were they one; or something below
 * `floor`, once it is known to be. */
double tc_allocate_retrace(tc_chain *chain, size_t a, size_t b, double floor);

#endif
