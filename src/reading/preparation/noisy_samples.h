/* Finds a sample that the others cannot predict.
 *
 * Each sample is regressed on all the others, over the genes. What it shares with any of them, as
 * its time, subject or batch, is thereby explained. Its noise is its median absolute residual. */
#ifndef TC_PREPARATION_NOISY_SAMPLES_H
#define TC_PREPARATION_NOISY_SAMPLES_H

#include "reading/preparation/sample_table.h"

typedef struct {
    size_t column; /* TC_NONE if no sample is too noisy */
    double ratio;  /* its noise over that of the median sample */
    bool garbled;  /* it hardly correlates with its prediction */
} tc_noisy_sample;

/* The worst of the samples in use. */
tc_status tc_noisy_sample_find(tc_context *context, const tc_sample_table *table,
                               tc_noisy_sample *found);

#endif
