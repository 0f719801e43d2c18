/* What a chain leaves behind: its partitions after warm-up, and a trace. */
#ifndef TC_MCMC_DRAWS_H
#define TC_MCMC_DRAWS_H

#include "inference/mcmc/chain.h"
#include "inference/mcmc/settings.h"

/* A stored label. 0 is any singleton, which keeps the labels of 100,000 genes within 16 bits. */
typedef uint16_t tc_label;

typedef enum {
    TC_TRACE_OBJECTIVE,
    TC_TRACE_CLUSTERS,
    TC_TRACE_LARGEST,
    TC_TRACE_SINGLETONS,
    TC_TRACE_RATES, /* one for each tc_move: the share taken since the draw before; 0 if none tried
                     */
    TC_TRACE_COLUMNS = TC_TRACE_RATES + TC_MOVES
} tc_trace_column;

typedef struct {
    size_t genes, count;
    tc_label *label;       /* count x genes */
    double *trace;         /* count x TC_TRACE_COLUMNS */
    tc_move_counts *moves; /* by draw: the counts behind its rates, for tc_draws_thin */
} tc_draws;

tc_status tc_draws_reserve(tc_pool *pool, size_t genes, size_t room, tc_draws *draws);

/* Keeps the draws so far, which must be in `pool`, with room for at least `room` in all. */
tc_status tc_draws_make_room(tc_pool *pool, size_t room, tc_draws *draws);

/* Leaves the draws that a thinning `factor` times as wide would have recorded. The moves of those
 * after the last that stays are added to `pending`, the chain's counts since its last draw. */
void tc_draws_thin(tc_draws *draws, size_t factor, tc_move_counts *pending);

/* Appends the chain's partition, which must be in normal form, and clears its counts of moves. */
tc_status tc_draws_record(tc_context *context, tc_draws *draws, tc_chain *chain);

/* A draw as labels, with TC_NONE for singletons. */
void tc_draws_labels(const tc_draws *draws, size_t draw, size_t *labels);

/* NULL for a column that the sampler does not have. */
const char *tc_trace_column_name(tc_trace_column column, tc_sampler sampler);

#endif
