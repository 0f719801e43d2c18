/* The comparison methods behind one function. */
#ifndef TC_CLASSIC_METHOD_H
#define TC_CLASSIC_METHOD_H

#include "inference/classic/findings.h"
#include "inference/classic/items.h"

/* Without a k, kmeans, pam and hclust take the one with the widest silhouette. Clusters are
 * numbered by falling size, but tight ones as they are found. */
tc_status tc_method_run(tc_pool *pool, tc_space space, tc_method method,
                        const tc_classic_settings *settings, tc_findings *findings);

#endif
