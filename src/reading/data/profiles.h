/* The genes that are analysed: screened, scaled and in canonical order. From here on, "gene" means
 * an index into these, and "row" one into the input. */
#ifndef TC_DATA_PROFILES_H
#define TC_DATA_PROFILES_H

#include "base/matrix.h"
#include "reading/data/scaling.h"
#include "tightcourse/results.h"

/* Genes are sorted by their values and then by id. With the replicates in a canonical order too,
 * every random draw is independent of the order of the file's rows and columns. */
typedef struct {
    const tc_design *design;
    tc_scaling scaling; /* with its table_divisor filled in */
    size_t count;
    double *value; /* count x columns; NaN where missing */
    size_t *row;
    double *divisor; /* a scaled value times this is in the data's own unit */
    bool *identical; /* the gene's values are those of the gene before it */
} tc_profiles;

/* Whether values differ by rounding alone, and so have no shape. */
bool tc_is_constant(tc_extremes values);

/* Scattered, or the reason for setting the row aside. */
tc_gene_status tc_row_status(const tc_data *data, size_t row);

/* Sets `status`, by row, to that of tc_row_status; a gene that varies only between subjects or
 * batches is constant. */
tc_status tc_profiles_build(tc_pool *pool, const tc_data *data, tc_scaling scaling,
                            tc_gene_status *status, tc_profiles *profiles);

/* The genes that `chosen` marks, in their order. */
tc_status tc_profiles_subset(tc_pool *pool, const tc_profiles *profiles, const bool *chosen,
                             tc_profiles *subset);

/* Identical rows count once in a fit: together they would seem to have no noise at all. These give
 * the number of genes that count, and a partition's labels with TC_NONE for the others. */
size_t tc_profiles_distinct(const tc_profiles *profiles);
tc_status tc_profiles_label_distinct(tc_pool *pool, const tc_profiles *profiles,
                                     const size_t *labels, size_t **distinct);

static inline const double *tc_profiles_gene(const tc_profiles *profiles, size_t gene)
{
    return profiles->value + gene * profiles->design->columns;
}

/* A row's mean in each cell, NaN where it has no value. */
void tc_cell_means(const tc_design *design, const double *value, double *mean);

/* The same for each gene. */
tc_status tc_profiles_cell_means(tc_pool *pool, const tc_profiles *profiles, tc_matrix *means);

/* The same, with an empty cell set to the gene's mean: for methods that take no gaps. */
tc_status tc_profiles_filled_means(tc_pool *pool, const tc_profiles *profiles, tc_matrix *means);

#endif
