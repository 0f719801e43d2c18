/* From candidate clusters to tight ones: trimming, the tests of size and curve, and the order. */
#ifndef TC_TIGHT_CLUSTERS_H
#define TC_TIGHT_CLUSTERS_H

#include "inference/model/smoothing.h"
#include "inference/tight/relevance.h"
#include "inference/tight/settings.h"
#include "inference/tight/support.h"

typedef struct {
    size_t count;
    size_t *of_gene;           /* from 0, best first; TC_NONE for a gene in none */
    size_t *of_candidate;      /* the same, by candidate */
    tc_cluster_result *result; /* without their sizes, modules and families */
    tc_curve *curve;
} tc_tight_clusters;

/* `candidate` labels the genes, with TC_NONE for those outside. Only genes that are `selected` can
 * be tight. */
tc_status tc_tight_clusters_find(tc_pool *pool, const tc_fitted_model *fitted,
                                 const tc_relevance *relevance,
                                 const tc_selection_settings *settings, const size_t *candidate,
                                 const bool *selected, const tc_repeat_groups *repeats,
                                 tc_tight_clusters *clusters);

#endif
