/* A partition with its clusters' running sums. A cluster lives in a slot, of which there is one for
 * each gene, so that no move allocates. Every operation but a rebuild is O(dims). */
#ifndef TC_MCMC_STATE_H
#define TC_MCMC_STATE_H

#include "inference/model/kernel.h"

typedef struct {
    size_t size;
    double total, posterior_scale, score;
    size_t head;     /* its first member, or TC_NONE */
    size_t position; /* in `order` */
} tc_cluster;

typedef struct {
    const tc_kernel *kernel;
    double *z, *t; /* by gene, completed by the imputations; the kernel's own if it has no gaps */
    size_t *slot;  /* by gene */
    size_t *next, *previous; /* by gene: the cluster's members as a list */
    tc_cluster *cluster;     /* by slot */
    double *sum;             /* by slot */
    size_t *order;           /* the slots: first the `count` in use, then the empty ones */
    size_t count;
    size_t reach;     /* slots from here on are untouched since the last rebuild */
    double objective; /* of the completed table */
} tc_state;

/* The state is valid after a bind, then labels in `slot`, then a rebuild. */
tc_status tc_state_create(tc_pool *pool, const tc_kernel *kernel, tc_state *state);

/* Switches to another kernel of the same genes, and completes them by imputations of zero. */
void tc_state_bind(tc_state *state, const tc_kernel *kernel);

/* Brings `slot` to normal form and sums everything anew. This sheds rounding error, and leaves a
 * state that depends on the partition and the imputations alone, not on how they came about. */
void tc_state_rebuild(tc_state *state);

static inline const double *tc_state_gene(const tc_state *state, size_t gene)
{
    return state->z + gene * state->kernel->stride;
}

static inline void tc_state_prefetch(const tc_state *state, size_t gene)
{
    __builtin_prefetch(tc_state_gene(state, gene));
    __builtin_prefetch(tc_state_gene(state, gene + 1) - 1);
    __builtin_prefetch(&state->t[gene]);
    __builtin_prefetch(&state->slot[gene]);
}

static inline double *tc_state_sum(const tc_state *state, size_t slot)
{
    return state->sum + slot * state->kernel->stride;
}

/* An empty slot. There is always one. */
static inline size_t tc_state_free_slot(const tc_state *state)
{
    return state->order[state->count];
}

/* What a slot's cluster would be with a gene that it lacks. */
static inline tc_marginal tc_state_with(const tc_state *state, size_t slot, size_t gene)
{
    const tc_cluster *cluster = &state->cluster[slot];
    return tc_marginal_of(state->kernel, cluster->size + 1, cluster->total + state->t[gene],
                          tc_state_sum(state, slot), 1, tc_state_gene(state, gene));
}

/* What a gene's cluster would be without it. */
static inline tc_marginal tc_state_without(const tc_state *state, size_t gene)
{
    size_t slot = state->slot[gene];
    const tc_cluster *cluster = &state->cluster[slot];
    return tc_marginal_of(state->kernel, cluster->size - 1, cluster->total - state->t[gene],
                          tc_state_sum(state, slot), -1, tc_state_gene(state, gene));
}

/* The change in the objective if two clusters were one. */
static inline double tc_state_merge_gain(const tc_state *state, size_t a, size_t b)
{
    const tc_cluster *first = &state->cluster[a], *second = &state->cluster[b];
    return tc_marginal_of(state->kernel, first->size + second->size, first->total + second->total,
                          tc_state_sum(state, a), 1, tc_state_sum(state, b))
               .score -
           first->score - second->score;
}

/* Moves a gene to another cluster or to the free slot, given what the two clusters become. */
void tc_state_move(tc_state *state, size_t gene, size_t to, tc_marginal left, tc_marginal joined);

/* Moves genes that share a cluster to another slot. */
void tc_state_move_all(tc_state *state, const size_t *genes, size_t count, size_t to);

/* Lists a cluster's members, and returns how many there are. */
size_t tc_state_members(const tc_state *state, size_t slot, size_t *genes);

#endif
