/* Finds a sample that lies far from where its label puts it, or two that would fit in each other's
 * place. A sample's misfit is its distance to the nearest replicate or, without one, to the nearest
 * sample of a neighbouring time. Subjects and batches are removed first. */
#ifndef TC_PREPARATION_MISLABELLED_SAMPLES_H
#define TC_PREPARATION_MISLABELLED_SAMPLES_H

#include "reading/preparation/sample_table.h"

/* Leaves `found` alone if all pass. */
tc_status tc_mislabelled_sample_find(tc_context *context, const tc_sample_table *table,
                                     tc_suspect *found);

#endif
