/* From draws to tight clusters: steps 2 and 3 of Algorithm 3, then trimming, modules and families.
 */
#ifndef TC_TIGHT_SUMMARY_H
#define TC_TIGHT_SUMMARY_H

#include "inference/mcmc/sample.h"
#include "inference/tight/modules.h"

typedef struct {
    tc_gene_result *gene; /* by gene, not by row */
    tc_cluster_result *cluster;
    tc_curve *curve; /* by cluster */
    size_t clusters, families;
    tc_modules modules;
    size_t selected; /* genes that reach eta with some other */
    double log_objective;
    double agreement; /* of the two halves of the chains */
} tc_summary;

/* What the two searches found, by gene. A search that is not NULL here is not made again. */
typedef struct {
    tc_pool *pool;     /* for those that are made */
    size_t *partition; /* the best of all genes */
    size_t *candidate; /* the best of the selected and the kept; TC_NONE for the others */
    tc_status (*on_found)(void *user); /* called once each search is here; may be NULL */
    void *user;
} tc_searches;

/* `keep` marks the genes of --keep, and may be NULL. Reports progress from `from` to `to`. */
tc_status tc_summary_build(tc_pool *pool, const tc_problem *problem, const tc_sample *sample,
                           const tc_selection_settings *settings, const bool *keep, double from,
                           double to, tc_searches *searches, tc_summary *summary);

#endif
