/* The genes as a model sees them, whatever its parameters. A fit builds these once, and each of its
 * kernels from them. */
#ifndef TC_MODEL_COORDINATES_H
#define TC_MODEL_COORDINATES_H

#include "inference/model/model.h"
#include "reading/data/profiles.h"

/* A gene's residuals are what the axes and the nuisance effects leave of it, such as the scatter of
 * replicates about their means. Here each gap holds the gene's level. */
typedef struct {
    size_t column;
    double residual;
} tc_gap;

/* Those of a gene's gaps that take a degree of freedom. */
typedef struct {
    size_t count;
    tc_gap *gap;
    /* Orthonormal contrasts of the observed values differ from the integral over the gaps m by a
     * Jacobian. This is twice its logarithm: log |(Q Q')_mm|, for the contrasts Q of all columns.
     */
    double log_jacobian;
} tc_gene_gaps;

typedef struct {
    const tc_model *model;
    const tc_profiles *profiles;
    /* A row for each gene, less its level: its sums by cell or, under adaptive, its coordinates on
     * the model's axes. */
    tc_matrix value;
    double *level;
    double *within; /* by gene: the sum of its squared residuals */
    tc_gene_gaps *gaps;
    size_t most_gaps;                             /* no gene has more */
    tc_matrix axes_by_column, nuisance_by_column; /* adaptive: the model's, transposed */
} tc_coordinates;

/* O(genes * columns), and under adaptive dims times that. */
tc_status tc_coordinates_build(tc_pool *pool, const tc_model *model, const tc_profiles *profiles,
                               size_t threads, tc_coordinates *coordinates);

/* For two columns: their entry in the projector that takes a gene to its residuals. */
double tc_coordinates_residual_projector(const tc_coordinates *coordinates, size_t a, size_t b);

#endif
