/* Gibbs updates of single genes. */
#ifndef TC_MCMC_GIBBS_H
#define TC_MCMC_GIBBS_H

#include "inference/mcmc/chain.h"

/* Draws each gene's cluster in turn, given the others. O(genes * clusters * dims). */
void tc_gibbs(tc_chain *chain);

/* The same for a share of the kernel's regions, each chosen at random. */
void tc_gibbs_share(tc_chain *chain, double share);

/* For the polish: moves the gene to a slot, and keeps the list `all` up to date. */
void tc_gibbs_move(tc_chain *chain, size_t gene, size_t to, tc_marginal left);

#endif
