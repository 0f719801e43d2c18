#include "inference/mcmc/state.h"

#include <string.h>

#include "base/simd.h"

tc_status tc_state_create(tc_pool *pool, const tc_kernel *kernel, tc_state *state)
{
    size_t genes = kernel->genes;
    *state = (tc_state){0};
    if (tc_kernel_has_gaps(kernel)) {
        TC_NEW(pool, state->z, genes * kernel->stride);
        TC_NEW(pool, state->t, genes);
    }
    TC_NEW(pool, state->slot, genes);
    TC_NEW(pool, state->next, genes);
    TC_NEW(pool, state->previous, genes);
    TC_NEW(pool, state->cluster, genes + 1);
    TC_NEW(pool, state->sum, (genes + 1) * kernel->stride);
    TC_NEW(pool, state->order, genes + 1);
    return TC_OK;
}

static void empty(tc_state *state, size_t slot, size_t position)
{
    state->cluster[slot] = (tc_cluster){
        .posterior_scale = state->kernel->rotation.scale, .head = TC_NONE, .position = position};
    state->order[position] = slot;
    memset(tc_state_sum(state, slot), 0, state->kernel->stride * sizeof *state->sum);
}

void tc_state_bind(tc_state *state, const tc_kernel *kernel)
{
    state->kernel = kernel;
    if (tc_kernel_has_gaps(kernel)) {
        memcpy(state->z, kernel->z, kernel->genes * kernel->stride * sizeof *state->z);
        memcpy(state->t, kernel->t, kernel->genes * sizeof *state->t);
    } else {
        state->z = kernel->z;
        state->t = kernel->t;
    }
    state->reach = kernel->genes + 1;
}

static inline void link_gene(tc_state *state, size_t gene, size_t slot)
{
    tc_cluster *cluster = &state->cluster[slot];
    state->slot[gene] = slot;
    state->previous[gene] = TC_NONE;
    state->next[gene] = cluster->head;
    if (cluster->head != TC_NONE)
        state->previous[cluster->head] = gene;
    cluster->head = gene;
    cluster->size++;
    cluster->total += state->t[gene];
    double *sum = tc_state_sum(state, slot);
    tc_kernel_add(state->kernel->stride, sum, sum, 1, tc_state_gene(state, gene));
}

static void unlink_gene(tc_state *state, size_t gene)
{
    size_t slot = state->slot[gene], next = state->next[gene], previous = state->previous[gene];
    tc_cluster *cluster = &state->cluster[slot];
    if (next != TC_NONE)
        state->previous[next] = previous;
    *(previous == TC_NONE ? &cluster->head : &state->next[previous]) = next;
    cluster->size--;
    cluster->total -= state->t[gene];
    double *sum = tc_state_sum(state, slot);
    tc_kernel_add(state->kernel->stride, sum, sum, -1, tc_state_gene(state, gene));
}

static tc_marginal present_marginal(const tc_state *state, size_t slot)
{
    const double *sum = tc_state_sum(state, slot);
    return tc_marginal_of(state->kernel, state->cluster[slot].size, state->cluster[slot].total, sum,
                          0, sum);
}

static void settle(tc_state *state, size_t slot, tc_marginal marginal)
{
    tc_cluster *cluster = &state->cluster[slot];
    state->objective += marginal.score - cluster->score;
    cluster->score = marginal.score;
    cluster->posterior_scale = marginal.posterior_scale;
}

TC_WIDE static void tc_wide_link_all(tc_state *state)
{
    for (size_t gene = 0; gene < state->kernel->genes; gene++)
        link_gene(state, gene, state->slot[gene]);
}

void tc_state_rebuild(tc_state *state)
{
    size_t genes = state->kernel->genes, *renamed = state->order;
    state->count = 0;

    /* Number the clusters by their first genes. */
    for (size_t slot = 0; slot < state->reach; slot++)
        renamed[slot] = TC_NONE;
    for (size_t gene = 0; gene < genes; gene++) {
        if (renamed[state->slot[gene]] == TC_NONE)
            renamed[state->slot[gene]] = state->count++;
        state->slot[gene] = renamed[state->slot[gene]];
    }

    for (size_t slot = 0; slot < state->reach; slot++)
        empty(state, slot, slot);
    tc_wide_link_all(state);
    state->reach = state->count;

    state->objective = 0;
    for (size_t slot = 0; slot < state->count; slot++)
        settle(state, slot, present_marginal(state, slot));
}

static void open_if_empty(tc_state *state, size_t slot)
{
    if (state->cluster[slot].size == 0) {
        state->count++;
        state->reach = TC_MAX(state->reach, state->count);
    }
}

/* The last cluster in the order takes the place of one that has emptied. */
static void close_if_empty(tc_state *state, size_t slot)
{
    if (state->cluster[slot].size > 0)
        return;
    size_t position = state->cluster[slot].position, last = state->order[--state->count];
    state->order[position] = last;
    state->cluster[last].position = position;
    empty(state, slot, state->count);
}

void tc_state_move(tc_state *state, size_t gene, size_t to, tc_marginal left, tc_marginal joined)
{
    size_t from = state->slot[gene];
    open_if_empty(state, to);
    unlink_gene(state, gene);
    link_gene(state, gene, to);
    settle(state, from, left);
    settle(state, to, joined);
    close_if_empty(state, from);
}

void tc_state_move_all(tc_state *state, const size_t *genes, size_t count, size_t to)
{
    size_t from = state->slot[genes[0]];
    open_if_empty(state, to);
    for (size_t i = 0; i < count; i++) {
        unlink_gene(state, genes[i]);
        link_gene(state, genes[i], to);
    }
    settle(state, from, present_marginal(state, from));
    settle(state, to, present_marginal(state, to));
    close_if_empty(state, from);
}

size_t tc_state_members(const tc_state *state, size_t slot, size_t *genes)
{
    size_t count = 0;
    for (size_t gene = state->cluster[slot].head; gene != TC_NONE; gene = state->next[gene])
        genes[count++] = gene;
    return count;
}
