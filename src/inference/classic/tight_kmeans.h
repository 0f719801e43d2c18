/* Tight clustering by resampling: Tseng and Wong (2005), section 2.3. */
#ifndef TC_CLASSIC_TIGHT_KMEANS_H
#define TC_CLASSIC_TIGHT_KMEANS_H

#include "inference/classic/findings.h"
#include "inference/classic/settings.h"

/* Clusters are numbered as they are found. The settings must be complete (tc_method_complete).
 * Memory is linear in the points. */
tc_status tc_tight_kmeans(tc_pool *pool, tc_space space, const tc_classic_settings *settings,
                          tc_findings *findings);

#endif
