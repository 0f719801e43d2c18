/* A table's columns as samples in their own right: replicates are not averaged. */
#ifndef TC_CLASSIC_ARRAYS_H
#define TC_CLASSIC_ARRAYS_H

#include "base/matrix.h"
#include "reading/data/data.h"

typedef struct {
    const char **name; /* by sample, in the design's order */
    tc_matrix values;  /* genes x samples, with the samples in the order of their names */
    size_t *sample;    /* by column of `values` */
} tc_arrays;

tc_status tc_arrays_build(tc_pool *pool, const tc_data *data, tc_arrays *arrays);

#endif
