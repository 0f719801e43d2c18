#include "inference/mcmc/draws.h"

#include <string.h>

tc_status tc_draws_reserve(tc_pool *pool, size_t genes, size_t room, tc_draws *draws)
{
    *draws = (tc_draws){.genes = genes};
    TC_NEW(pool, draws->label, room * genes);
    TC_NEW(pool, draws->trace, room * TC_TRACE_COLUMNS);
    TC_NEW(pool, draws->moves, room);
    return TC_OK;
}

tc_status tc_draws_make_room(tc_pool *pool, size_t room, tc_draws *draws)
{
    /* The old room is taken for 0, so that each array gets just the size that is asked for. */
    size_t labels = 0, values = 0, moves = 0;
    room = TC_MAX(room, draws->count);
    TC_GROW(pool, draws->label, labels, room * draws->genes);
    TC_GROW(pool, draws->trace, values, room * TC_TRACE_COLUMNS);
    TC_GROW(pool, draws->moves, moves, room);
    return TC_OK;
}

/* To the digits that the trace files show, so that other programs diagnose the very same values. */
static double rounded(double value, double scale)
{
    return rint(value * scale) / scale;
}

static void set_moves(tc_draws *draws, size_t draw, tc_move_counts counts)
{
    double *rate = draws->trace + draw * TC_TRACE_COLUMNS + TC_TRACE_RATES;
    for (size_t move = 0; move < TC_MOVES; move++)
        rate[move] =
            rounded((double)counts.taken[move] / (double)TC_MAX(counts.tried[move], 1), 1e6);
    draws->moves[draw] = counts;
}

static void add_moves(tc_move_counts *sum, const tc_move_counts *moves, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        for (size_t move = 0; move < TC_MOVES; move++) {
            sum->tried[move] += moves[i].tried[move];
            sum->taken[move] += moves[i].taken[move];
        }
    }
}

void tc_draws_thin(tc_draws *draws, size_t factor, tc_move_counts *pending)
{
    size_t kept = draws->count / factor, genes = draws->genes;
    add_moves(pending, draws->moves + kept * factor, draws->count % factor);

    for (size_t draw = 0; draw < kept; draw++) {
        size_t old = (draw + 1) * factor - 1;
        memmove(draws->label + draw * genes, draws->label + old * genes, genes * sizeof(tc_label));
        memmove(draws->trace + draw * TC_TRACE_COLUMNS, draws->trace + old * TC_TRACE_COLUMNS,
                TC_TRACE_COLUMNS * sizeof(double));

        tc_move_counts sum = {0};
        add_moves(&sum, draws->moves + draw * factor, factor);
        set_moves(draws, draw, sum);
    }
    draws->count = kept;
}

tc_status tc_draws_record(tc_context *context, tc_draws *draws, tc_chain *chain)
{
    const tc_state *state = &chain->state;
    size_t *stored = chain->members, shared = 0, largest = 0;
    for (size_t slot = 0; slot < state->count; slot++) {
        stored[slot] = state->cluster[slot].size > 1 ? ++shared : 0;
        largest = TC_MAX(largest, state->cluster[slot].size);
    }
    if (shared > UINT16_MAX)
        return TC_REFUSE(context,
                         "a draw has over 65535 clusters of several genes: lower --log-rho");
    tc_label *label = draws->label + draws->count * draws->genes;
    for (size_t gene = 0; gene < draws->genes; gene++)
        label[gene] = (tc_label)stored[state->slot[gene]];

    double *trace = draws->trace + draws->count * TC_TRACE_COLUMNS;
    trace[TC_TRACE_OBJECTIVE] = rounded(state->objective, 1e9);
    trace[TC_TRACE_CLUSTERS] = (double)state->count;
    trace[TC_TRACE_LARGEST] = (double)largest;
    trace[TC_TRACE_SINGLETONS] = (double)(state->count - shared);
    set_moves(draws, draws->count++, chain->counts);
    chain->counts = (tc_move_counts){0};
    return TC_OK;
}

void tc_draws_labels(const tc_draws *draws, size_t draw, size_t *labels)
{
    const tc_label *label = draws->label + draw * draws->genes;
    for (size_t gene = 0; gene < draws->genes; gene++)
        labels[gene] = label[gene] ? label[gene] - 1U : TC_NONE;
}

const char *tc_trace_column_name(tc_trace_column column, tc_sampler sampler)
{
    static const char *const names[TC_TRACE_COLUMNS] = {
        "lp__",         "n_clusters",   "largest_cluster", "n_singletons",
        "accept_gibbs", "accept_split", "accept_merge"};
    if (sampler == TC_SAMPLER_WALK && column >= TC_TRACE_RATES)
        return column == TC_TRACE_RATES ? "accept_walk" : NULL;
    return names[column];
}
