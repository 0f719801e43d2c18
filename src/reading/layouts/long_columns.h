/* The role of each column of a long table. */
#ifndef TC_LAYOUTS_LONG_COLUMNS_H
#define TC_LAYOUTS_LONG_COLUMNS_H

#include "reading/columns/content.h"
#include "reading/layouts/exports.h"
#include "reading/layouts/factors.h"

typedef struct {
    size_t id, value;
    size_t sample; /* TC_NONE if no column names the samples */
    size_t well;   /* or numbers technical replicates */
    tc_factors factors;
} tc_long_columns;

tc_long_columns tc_long_columns_find(tc_reading *reading, const tc_export *export,
                                     const tc_grid *grid);

/* Where lines agree in their gene and sample, or lack a gene, another column may have the genes or
 * the samples: the result says so. If it is unclear what sets the lines apart, that is refused.
 * `original` is by line: an earlier one that it agrees with, or TC_NONE. */
bool tc_long_columns_review(tc_reading *reading, const size_t *original, const tc_levels *genes,
                            tc_long_columns *columns);

#endif
