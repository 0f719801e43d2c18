/* Places genes that a run has not seen.
 *
 * Given a drawn partition of the run's genes, a new gene joins each of its clusters, or stays
 * alone, with a probability that follows from the prior and the cluster's posterior predictive.
 * It may also be flat, which beforehand is as likely as all of those together: a run on changing
 * genes has no cluster for it, and would else put it in the weakest.
 * Averaged over draws, that gives the new gene's relevance probability to every gene of the run,
 * and so the same mean relevance to a tight cluster that the run reports for its own genes. */
#ifndef TC_INTERPRET_PLACEMENT_H
#define TC_INTERPRET_PLACEMENT_H

#include "inference/mcmc/draws.h"
#include "inference/tight/summary.h"
#include "tightcourse/groups.h"

/* The draws that are used, evenly spread over the chains. A probability that is 0 or 1 in each of
 * them then has a standard error of 1/16 at most. The number changes results within that error. */
enum {
    TC_PLACEMENT_DRAWS = 64
};

typedef struct {
    const tc_kernel *kernel; /* of the run's genes, and after them the new ones */
    const tc_sample *sample;
    const tc_summary *summary;
    double eta;
    size_t threads;
    bool may_be_flat; /* false for a model in which the level is part of the curve */
} tc_placement;

/* Fills in an assignment for each new gene. Each is placed on its own, as if it were the only one.
 */
tc_status tc_genes_place(tc_context *context, const tc_placement *placement, tc_assignment *result);

#endif
