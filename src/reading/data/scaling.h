/* From a row of the table to the values that a model sees. */
#ifndef TC_DATA_SCALING_H
#define TC_DATA_SCALING_H

#include "base/statistics.h"
#include "reading/data/data.h"
#include "reading/data/settings.h"

/* How a table's rows become profiles. */
typedef struct {
    tc_scale scale;
    tc_center center;
    /* For a model that treats each sample as a unit: the columns in canonical order, as from
     * tc_samples_order. Subjects and batches are then removed from each gene before it is scaled.
     * With NULL each gene's replicates are sorted by value, with gaps last, which changes no
     * posterior of a model that treats replicates alike. */
    const size_t *column;
    /* With `column`: which of those are copies of another sample, as in tc_design; NULL to find
     * out. */
    const size_t *original;
    /* What the pareto scale divides the whole table by; 0 asks for unit variance. */
    double table_divisor;
} tc_scaling;

typedef struct {
    double *value;   /* rows x columns */
    double *divisor; /* by row */
    double size;     /* under z and pareto: the standard deviation of the median scaled row */
} tc_scaled_rows;

/* Scales the rows whose status is TC_NOT_DROPPED, and fills in the scaling's table_divisor.
 * `design` has the columns in the scaling's order. */
tc_status tc_rows_scale(tc_pool *pool, const tc_data *data, const tc_design *design,
                        tc_scaling *scaling, tc_gene_status *status, tc_scaled_rows *rows);

/* Copies a row with its replicates sorted by value, and gaps last. The two may be the same. */
void tc_replicates_sort(const tc_design *design, const double *from, double *to);

/* The same, but it sorts only replicates that are in one place, as tc_by_place has it. `design` is
 * from tc_samples_design, for the order `column`. The two rows must differ. */
void tc_row_arrange(const tc_design *design, const size_t *column, const double *from, double *to);

/* The mean of a gene's observed values, in which a sample that several columns hold counts once. */
double tc_mean_of_samples(const tc_design *design, const double *value);

#endif
