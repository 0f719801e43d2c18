/* How close each gene is to the tight clusters. */
#ifndef TC_TIGHT_NEAREST_H
#define TC_TIGHT_NEAREST_H

#include "inference/tight/relevance.h"

/* For each gene, the cluster to whose other members it has the highest mean relevance, and that
 * mean. A gene that `nearest` already gives a cluster keeps it; TC_NONE stays where all are 0. */
tc_status tc_relevance_nearest(tc_context *context, const tc_relevance *relevance,
                               const size_t *cluster_of, size_t threads, size_t *nearest,
                               double *probability);

/* That mean for every gene and cluster, as membership[gene][cluster]. */
tc_status tc_relevance_membership(tc_context *context, const tc_relevance *relevance,
                                  const size_t *cluster_of, size_t threads,
                                  double *const *membership);

#endif
