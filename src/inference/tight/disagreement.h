/* How far the chains' relevance probabilities differ, over the pairs that matter. */
#ifndef TC_TIGHT_DISAGREEMENT_H
#define TC_TIGHT_DISAGREEMENT_H

#include "inference/mcmc/draws.h"

/* Takes a fixed sample of pairs, each a random gene and a random fellow of its cluster in a random
 * draw. Gives the mean range of their relevance over the chains, which is NaN for one chain. */
tc_status tc_disagreement_measure(tc_context *context, const tc_draws *chain, size_t chains,
                                  double *disagreement);

#endif
