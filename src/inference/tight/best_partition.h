/* The two searches of a summary: for the best partition of all genes, and of some. */
#ifndef TC_TIGHT_BEST_PARTITION_H
#define TC_TIGHT_BEST_PARTITION_H

#include "inference/mcmc/sample.h"
#include "inference/tight/settings.h"

/* The steps of progress that the search of all genes takes. */
size_t tc_best_partition_steps(const tc_sample *sample, const tc_selection_settings *settings);

/* Starts from each chain's draw with the highest objective. Numbers the clusters by falling size.
 */
tc_status tc_best_partition_of_all(tc_context *context, const tc_kernel *kernel,
                                   const tc_sample *sample, const tc_selection_settings *settings,
                                   size_t *partition);

/* Starts from `partition`, and labels the genes that are not `chosen` TC_NONE. It is a phase of
 * progress of its own, from `from` to `to`. */
tc_status tc_best_partition_of_chosen(tc_context *context, const tc_problem *problem,
                                      const tc_parameters *parameters,
                                      const tc_selection_settings *settings,
                                      const size_t *partition, const bool *chosen, double from,
                                      double to, size_t *labels);

#endif
