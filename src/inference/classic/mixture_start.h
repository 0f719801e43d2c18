/* Starting partitions for EM. */
#ifndef TC_CLASSIC_MIXTURE_START_H
#define TC_CLASSIC_MIXTURE_START_H

#include "inference/classic/subspace.h"

/* The partitions that EM starts from: for each k, the cuts of two model-based trees. */
enum {
    TC_MIXTURE_STARTS = 2
};

/* Writes `most_k - least_k + 1` partitions, one after another. Start 0 joins by the classification
 * likelihood of EII, which is Ward's linkage, and start 1 by that of VVV. */
tc_status tc_mixture_start(tc_context *context, const tc_subspace *subspace, size_t start,
                           size_t least_k, size_t most_k, size_t *labels);

#endif
