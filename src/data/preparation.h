/* From values as they were read to values that can be clustered, and the choice of genes. */
#ifndef TC_DATA_PREPARATION_H
#define TC_DATA_PREPARATION_H

#include "data/data.h"
#include "data/reading.h"

/* Applies --counts or --log2, then --genes, --max-fdr and --top. No row is removed. */
tc_status tc_data_prepare(tc_reading *reading, tc_data *data);

tc_status tc_counts_prepare(tc_reading *reading, tc_data *data);
tc_status tc_genes_preselect(tc_reading *reading, tc_data *data);

/* A test of change over time. Both are NaN if the gene has too few values for it. */
typedef struct {
    double f, p;
} tc_change;

/* Whether the design has the replicates for an analysis of variance. */
bool tc_change_by_anova(const tc_design *design);

/* Tests every row that has not been dropped. */
tc_status tc_change_test(tc_pool *pool, const tc_data *data, tc_change **change);

#endif
