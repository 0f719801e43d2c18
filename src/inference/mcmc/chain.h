/* One Markov chain over partitions, and its moves. Each move leaves the posterior, raised to the
 * power `inverse_temperature`, invariant: 1 samples, and more anneals. The blocked passes are for 1
 * alone. */
#ifndef TC_MCMC_CHAIN_H
#define TC_MCMC_CHAIN_H

#include "base/random.h"
#include "inference/mcmc/blocked.h"
#include "inference/mcmc/cluster_list.h"

typedef enum {
    TC_MOVE_GENE,
    TC_MOVE_SPLIT,
    TC_MOVE_MERGE,
    TC_MOVES
} tc_move;

typedef struct {
    size_t tried[TC_MOVES], taken[TC_MOVES];
    size_t weighed; /* pairs of a gene and a cluster, in Gibbs sweeps */
} tc_move_counts;

/* What the warm-up learns of how the number of clusters moves, to adapt the number of split-merge
 * proposals: running means of it, of its squared distance from that mean, and of its squared change
 * in a sweep. */
typedef struct {
    double mean, variance, jump;
} tc_adaptation;

typedef struct {
    /* Scratch space that is aligned for vectors, and so comes first. */
    tc_blocked blocked;
    tc_divisions divisions;
    /* The chain itself. */
    tc_state state;
    tc_random random;
    double inverse_temperature;
    double margin;      /* of the shortlists: see gibbs.c */
    size_t size_factor; /* split-merge is thinned as if clusters were this many times as large */
    size_t sweeps;      /* so far, warm-up included */
    tc_adaptation adaptation;
    tc_move_counts counts;
    double *imputation; /* by gap: v, in the kernel's terms */
    bool *moved;        /* by gene: set when the walk moves it */
    /* More scratch space. */
    tc_cluster_list all, shortlist;
    tc_lanes trial;
    tc_point point; /* with room for a second z after its own */
    size_t *members;
    double *vectors; /* two of the kernel's stride */
} tc_chain;

#endif
