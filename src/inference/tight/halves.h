/* Would another seed give these clusters? The chains are dealt into two halves, each half selects
 * tight clusters from its own draws by every rule of the run, and the two results are compared. */
#ifndef TC_TIGHT_HALVES_H
#define TC_TIGHT_HALVES_H

#include "inference/tight/summary.h"

typedef struct {
    size_t genes, splits; /* there are no splits of a single chain */
    size_t **cluster;     /* two for each split: the genes' tight clusters, or TC_NONE */
} tc_halves;

/* Each half finds its own candidates by relevance, unless `candidate` gives them. If the first
 * split puts the agreement under `hopeless`, it is the only one. */
tc_status tc_halves_find(tc_pool *pool, const tc_fitted_model *fitted, const tc_sample *sample,
                         const tc_selection_settings *settings, size_t *candidate, double hopeless,
                         tc_halves *halves);

/* The adjusted Rand index that the tight clusters of two seeds should have. NaN if there are no
 * splits, or no half has a cluster. */
tc_status tc_halves_agreement(tc_context *context, const tc_halves *halves, double *agreement);

/* Sets the `agreement` of each cluster that `label` gives the genes: the Jaccard index of its best
 * matches in the two halves, averaged over the splits. */
tc_status tc_halves_judge(tc_context *context, const tc_halves *halves, const size_t *label,
                          tc_cluster_result *cluster);

#endif
