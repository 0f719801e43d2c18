/* Finds a sample that the others cannot predict.
 *
 * Each sample is regressed on all the others, over the genes, with weights that sum to 1. What it
 * shares with any of them, as its time, subject or batch, is thereby explained. Its noise is its
 * median absolute residual. */
#ifndef TC_PREPARATION_NOISY_SAMPLES_H
#define TC_PREPARATION_NOISY_SAMPLES_H

#include "reading/preparation/sample_table.h"

/* A noisy sample is garbled if it hardly correlates with its prediction. Leaves `found` alone if
 * all pass. */
tc_status tc_noisy_sample_find(tc_context *context, const tc_sample_table *table,
                               tc_suspect *found);

#endif
