/* The values by which samples are judged: a few thousand genes, without gaps. */
#ifndef TC_PREPARATION_SAMPLE_TABLE_H
#define TC_PREPARATION_SAMPLE_TABLE_H

#include "base/matrix.h"
#include "reading/data/data.h"

typedef struct {
    const tc_design *design;
    tc_matrix value;  /* genes x columns; no rows if the table is too small to judge by */
    size_t *original; /* by column: the first with the same values, as a shared baseline has */
    bool *in_use;     /* by column: it is a measurement, and is not suspect so far */
} tc_sample_table;

/* The worst sample that a check finds among those in use. */
typedef struct {
    size_t column; /* TC_NONE if all pass */
    tc_suspicion kind;
    double ratio;   /* if noisy: its noise over that of the median sample */
    size_t partner; /* the column that it seems swapped with, or TC_NONE */
    size_t like;    /* if mislabelled without a partner: the cell that it resembles, or TC_NONE */
} tc_suspect;

tc_status tc_sample_table_build(tc_pool *pool, const tc_data *data, tc_sample_table *table);

/* A row's values, in which a gap takes the mean of its replicates, or else the gene's. */
void tc_row_fill(const tc_data *data, size_t row, double *filled);

/* The cell at the time before (side 0) or after (1) in the same condition, or TC_NONE. */
size_t tc_neighbouring_cell(const tc_design *design, size_t cell, size_t side);

/* Whether another sample of the column's cell is in use. */
bool tc_sample_has_replicate(const tc_sample_table *table, size_t column);

#endif
