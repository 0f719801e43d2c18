/* One Markov chain over partitions, and its moves. Each move leaves the posterior, raised to the
 * power `coldness`, invariant: 1 samples, and more anneals. */
#ifndef TC_MCMC_CHAIN_H
#define TC_MCMC_CHAIN_H

#include "base/random.h"
#include "mcmc/state.h"
#include "model/lanes.h"

typedef enum {
    TC_MOVE_GENE,
    TC_MOVE_SPLIT,
    TC_MOVE_MERGE,
    TC_MOVES
} tc_move;

typedef struct {
    size_t tried[TC_MOVES], taken[TC_MOVES];
} tc_tally;

typedef struct {
    tc_state state;
    tc_random random;
    double coldness;
    tc_tally tally;
    double *imputation; /* by gap: v, in the kernel's terms */
    bool *moved;        /* by gene: set when the walk moves it */
    /* Scratch space. */
    tc_lanes lanes;
    size_t *members;
    bool *side;
    double *vectors; /* two of the kernel's stride */
} tc_chain;

/* Starts at a partition with labels below the number of genes. */
tc_status tc_chain_create(tc_pool *pool, const tc_kernel *kernel, const size_t *labels,
                          tc_random random, tc_chain **chain);

/* Keeps the partition, under another kernel of the same genes. */
void tc_chain_bind(tc_chain *chain, const tc_kernel *kernel);

/* One sweep of a sampler, then new imputations. It leaves the labels in normal form. */
void tc_chain_sweep(tc_chain *chain, size_t sampler);

/* Steps of Algorithm 1, the biased random walk. O(dims) each. */
void tc_walk(tc_chain *chain, size_t steps);

/* Draws each gene's cluster in turn, given the others. O(genes * clusters * dims). */
void tc_gibbs(tc_chain *chain);

/* Sequentially allocated split-merge proposals, each O(dims * the size of the clusters). */
void tc_split_merge(tc_chain *chain, size_t proposals);

/* Draws the gaps given the partition, and rebuilds the state. A `heat` of 1 is the posterior, and 0
 * takes the means. */
void tc_impute(tc_chain *chain, double heat);

/* Completes a gene from its present imputations. */
void tc_impute_apply(tc_chain *chain, size_t gene);

/* For the polish, which makes these moves greedily. */

/* Describes every cluster in the lane of its position, and an empty one after them. */
void tc_gibbs_load(tc_chain *chain);

/* Leaves in the lanes' scores what each cluster would gain by the gene, were it taken out of its
 * own. Returns the lane that stands for staying. */
size_t tc_gibbs_score(tc_chain *chain, size_t gene, tc_outcome left);

/* Moves the gene to a lane's cluster, and keeps the lanes up to date. */
void tc_gibbs_move(tc_chain *chain, size_t gene, size_t lane, tc_outcome left);

/* Divides the cluster of two genes between them. Lists b's part first in `members`, and returns
 * its size and the gain in the objective. */
size_t tc_split_propose(tc_chain *chain, size_t a, size_t b, double *gain);

#endif
