/* One frame from a list of ids and values for each sample. */
#ifndef TC_TABLES_JOIN_H
#define TC_TABLES_JOIN_H

#include "reading/tables/frame.h"

typedef struct {
    const char *name;
    size_t genes;
    const char **id, **value;
    const char **annotation[TC_ANNOTATIONS]; /* by gene, or NULL */
} tc_sample_values;

/* Genes are matched by id. Messages name the source of `records`. */
tc_status tc_frame_join(tc_reading *reading, const tc_records *records,
                        const tc_sample_values *sample, size_t samples, tc_frame *frame);

#endif
