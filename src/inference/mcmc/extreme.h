/* Genes whose values are so much larger or smaller than the others', by 1e15 or so, that their
 * squares do not fit the single precision of the proposals. Only unscaled tables have any. */
#ifndef TC_MCMC_EXTREME_H
#define TC_MCMC_EXTREME_H

#include "inference/mcmc/chain.h"

/* For a sum of squares t. A float ends at 2^127, and the rest is room for a cluster's sums. */
static inline bool tc_is_extreme(const tc_kernel *kernel, double t)
{
    double scaled = t * kernel->float_scale * kernel->float_scale;
    return scaled > 0x1p100 || (scaled > 0 && scaled < 0x1p-100);
}

/* Gives each such gene a plain Gibbs update in double precision, at O(clusters * dims). Returns
 * whether there are any. The chain's lanes must be loaded anew afterwards. */
bool tc_extreme_update(tc_chain *chain);

#endif
