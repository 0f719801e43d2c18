/* Columns that measure the same sample again. `value` is genes x samples. */
#ifndef TC_LOAD_REPEATS_H
#define TC_LOAD_REPEATS_H

#include "reading/samples/samples.h"

/* Makes one sample of each library's lanes and, under --merge-technical, of a subject's samples at
 * one time: their sum under --counts, and otherwise their mean. */
tc_status tc_repeats_merge(tc_reading *reading, const char *path, size_t genes, tc_samples *samples,
                           double *value);

/* Warns of two columns of one time that put the genes in just the same order, as a sample's counts
 * and their normalised form do. */
tc_status tc_repeats_check(tc_reading *reading, const char *path, size_t genes,
                           const tc_samples *samples, const double *value);

#endif
