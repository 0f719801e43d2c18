/* The mean profiles of groups, and whether groups or single genes change at all. */
#ifndef TC_TIGHT_FLAT_GENES_H
#define TC_TIGHT_FLAT_GENES_H

#include "reading/data/profiles.h"

/* The mean profile of each label, and the number of its genes. `means` has no gaps. */
tc_status tc_mean_profiles(tc_pool *pool, tc_matrix means, const size_t *labels, tc_matrix *centres,
                           double **size);

/* A row's sum of squares about its mean. */
double tc_variation(tc_matrix rows, size_t row);

/* Marks the groups whose mean profile has hardly any of their genes' variation. */
tc_status tc_flat_groups(tc_pool *pool, tc_matrix means, const size_t *labels, bool **flat);

/* Whether the chosen genes, each taken alone, are on average hardly more than noise. False if the
 * design has neither replicates nor times to tell by. */
bool tc_genes_are_noise(const tc_profiles *profiles, const bool *chosen);

/* The one-sided p-value of the correlation between a gene's samples and a shape, which is by cell.
 */
double tc_chance_of_following(const tc_profiles *profiles, size_t gene, const double *shape);

#endif
