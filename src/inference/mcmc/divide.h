/* Sequential allocation with multiple tries, for split_merge.c. The two functions stand in for
 * those of allocate.h, with the P(allocation) that divide.c defines. That is at most TC_DIVISIONS,
 * not 1.
 */
#ifndef TC_MCMC_DIVIDE_H
#define TC_MCMC_DIVIDE_H

#include "inference/mcmc/allocate.h"

tc_status tc_divisions_create(tc_pool *pool, const tc_kernel *kernel, tc_divisions *divisions);

/* Comes before a series of proposals. */
void tc_divisions_begin(tc_divisions *divisions, const tc_kernel *kernel, tc_random *random);

tc_split tc_divide_draw(tc_chain *chain, size_t a, size_t b);

double tc_divide_retrace(tc_chain *chain, size_t a, size_t b, double floor);

#endif
