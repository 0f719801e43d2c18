/* The genes that are analysed: screened, scaled and in canonical order. From here on, "gene" means
 * an index into these, and "row" one into the input. */
#ifndef TC_DATA_PROFILES_H
#define TC_DATA_PROFILES_H

#include "base/matrix.h"
#include "data/data.h"
#include "tightcourse/results.h"

/* Genes are sorted by their values and then by id, and each gene's replicates by value, with gaps
 * last. The models treat replicates alike, so that changes no posterior, and it makes every random
 * draw independent of the order of the file's rows and columns. */
typedef struct {
    const tc_design *design;
    size_t count;
    double *value; /* count x columns; NaN where missing */
    size_t *row;
    bool *repeat; /* the gene's values are those of the gene before it */
} tc_profiles;

/* Scattered, or the reason for setting the row aside. */
tc_gene_status tc_row_status(const tc_data *data, size_t row);

/* Sorts a row's replicates by value, with gaps last. */
void tc_replicates_sort(const tc_design *design, double *value);

/* Sets `status`, by row, to that of tc_row_status. */
tc_status tc_profiles_build(tc_pool *pool, const tc_data *data, size_t scale,
                            tc_gene_status *status, tc_profiles *profiles);

/* The genes that `chosen` marks, in their order. */
tc_status tc_profiles_subset(tc_pool *pool, const tc_profiles *profiles, const bool *chosen,
                             tc_profiles *subset);

static inline const double *tc_profiles_gene(const tc_profiles *profiles, size_t gene)
{
    return profiles->value + gene * profiles->design->columns;
}

/* The mean of the values that are not NaN; NaN if there are none. */
double tc_mean_observed(const double *values, size_t count);

/* Each gene's mean in each cell, NaN where it has no value. */
tc_status tc_profiles_cell_means(tc_pool *pool, const tc_profiles *profiles, tc_matrix *means);

/* The same, with an empty cell set to the gene's mean: for methods that take no gaps. */
tc_status tc_profiles_filled_means(tc_pool *pool, const tc_profiles *profiles, tc_matrix *means);

#endif
