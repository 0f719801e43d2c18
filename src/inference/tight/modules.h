/* Modules: the wider groups around the tight clusters, which hold most genes of a table. */
#ifndef TC_TIGHT_MODULES_H
#define TC_TIGHT_MODULES_H

#include "inference/tight/clusters.h"

typedef struct {
    size_t count;
    size_t *of_gene;          /* from 0; TC_NONE for a gene in none */
    tc_module_result *result; /* without their families */
    tc_curve *curve;
} tc_modules;

/* Sets `of_gene` to those labels of `group` that make modules. Each cluster of `tight` must lie
 * whole in a group. A group without one needs the settings' min_size, and must not be flat. `means`
 * has the genes' profiles, without gaps. */
tc_status tc_modules_choose(tc_pool *pool, const tc_selection_settings *settings, tc_matrix means,
                            const size_t *group, const size_t *tight, tc_modules *modules);

/* Fills in the rest, and numbers the modules in the order of their best tight clusters. Those
 * without one follow, by their evidence per gene. */
tc_status tc_modules_describe(tc_pool *pool, const tc_fitted_model *fitted, const size_t *tight,
                              tc_modules *modules);

#endif
