/* Would another run give these clusters? Each half of the chains trims the candidates by its own
 * draws, and the two results are compared. The candidates come from all chains, and each half has
 * half the draws, so this is a guide to the agreement of two seeds and no estimate of it. */
#ifndef TC_TIGHT_HALVES_H
#define TC_TIGHT_HALVES_H

#include "inference/tight/relevance.h"
#include "tightcourse/results.h"

/* `candidate` labels each gene with the tight cluster whose candidate holds it, or TC_NONE. Sets
 * each cluster's `agreement`, and `overall`. They are NaN for a single chain. */
tc_status tc_halves_compare(tc_context *context, const tc_relevance *relevance, double eta,
                            size_t threads, const size_t *candidate, tc_cluster_result *cluster,
                            double *overall);

#endif
