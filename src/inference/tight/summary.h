/* From draws to tight clusters: steps 2 and 3 of Algorithm 3, then trimming, modules and families.
 */
#ifndef TC_TIGHT_SUMMARY_H
#define TC_TIGHT_SUMMARY_H

#include "inference/mcmc/sample.h"
#include "inference/tight/families.h"
#include "inference/tight/modules.h"

typedef struct {
    tc_gene_result *gene; /* by gene, not by row */
    tc_cluster_result *cluster;
    tc_curve *curve; /* by cluster */
    size_t clusters, families;
    tc_modules modules;
    tc_family_result *family;
    tc_curve *family_curve;
    tc_family_facts family_facts;
    size_t selected; /* genes that reach eta with some other */
    double log_objective;
    tc_found_groups found; /* a tight cluster is its tight genes here */
    tc_support support[TC_LEVELS];
} tc_summary;

/* What the two searches found, by gene. A search that is not NULL here is not made again. */
typedef struct {
    tc_pool *pool;     /* for those that are made */
    size_t *partition; /* the best of all genes */
    size_t *candidate; /* the best of the selected and the kept; TC_NONE for the others */
    tc_status (*on_found)(void *user); /* called once each search is here; may be NULL */
    void *user;
} tc_searches;

/* How far a summary goes. The first two give only `found` and the results of the tight clusters. */
typedef enum {
    TC_DEPTH_CLUSTERS,
    TC_DEPTH_GROUPS, /* modules and families too, by a coarser linkage */
    TC_DEPTH_ALL
} tc_summary_depth;

typedef struct {
    const tc_fitted_model *fitted;
    const tc_sample *sample;
    const tc_selection_settings *settings;
    tc_summary_depth depth;
    const bool *keep; /* by gene: those of --keep; may be NULL */
    tc_repeat_groups repeats;
    double from, to; /* of the progress, which only a search or a whole summary reports */
} tc_summary_plan;

tc_status tc_summary_build(tc_pool *pool, const tc_summary_plan *plan, tc_searches *searches,
                           tc_summary *summary);

#endif
