/* The search for the partition with the highest objective. */
#ifndef TC_MCMC_SEARCH_H
#define TC_MCMC_SEARCH_H

#include "inference/mcmc/chain.h"

typedef struct {
    const tc_kernel *kernel;
    size_t *const *start; /* partitions in normal form, used in turn */
    size_t starts;
    uint64_t seed;
    size_t threads;
    bool brief; /* search a large table less thoroughly, as nothing else depends on the result */
} tc_search;

/* The steps of progress that a search of this many genes takes. */
size_t tc_search_steps(size_t genes, size_t starts, bool brief);

/* Anneals and polishes from several starts. Gives labels in normal form, and the exact objective.
 */
tc_status tc_search_run(tc_context *context, const tc_search *search, size_t *labels,
                        double *objective);

#endif
