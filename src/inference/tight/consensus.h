/* Groups of genes that the draws agree on: average linkage on the relevance probabilities, after
 * Medvedovic and Sivaganesan (2002).
 *
 * One partition, however good, cuts a continuum of profiles at places of its own, and another seed
 * finds another. The relevance probabilities average over those cuts, so groups made from them are
 * far more often the same. */
#ifndef TC_TIGHT_CONSENSUS_H
#define TC_TIGHT_CONSENSUS_H

#include "inference/tight/relevance.h"

/* The linkage holds a number for each pair of the units that it starts from. Up to this many genes,
 * each is a unit. Of more, those are one unit that share a cluster in each of a few draws, as many
 * draws as the limit allows. It can change a result only for such tables. */
enum {
    TC_CONSENSUS_UNITS = 3000
};

typedef struct {
    const bool *included; /* by gene; NULL for all */
    const size_t *whole;  /* by gene: groups that must not be split, and TC_NONE; may be NULL */
    double least_rp;      /* two groups are joined while their mean relevance is at least this */
    size_t most_units;
    size_t threads;
} tc_consensus;

/* Labels the included genes from 0, in order of first appearance, and the others TC_NONE. */
tc_status tc_consensus_find(tc_context *context, const tc_relevance *relevance,
                            const tc_consensus *consensus, size_t *labels);

#endif
