/* Table 1 of Tseng and Wong: how often K-means misses one of three clusters, by its start. */
#ifndef TC_SIMULATE_START_STUDY_H
#define TC_SIMULATE_START_STUDY_H

#include "base/context.h"
#include "jobs/simulate/settings.h"

enum {
    TC_STUDIED_STARTS = 8
};

/* As the paper has them: R is random, HS and HC are single and complete linkage, and the digit is
 * p.
 */
const char *tc_studied_start_name(size_t start);

/* Counts each start's errors over the settings' trials of the design three-clusters. */
tc_status tc_start_study(tc_context *context, const tc_simulation_settings *settings,
                         size_t errors[TC_STUDIED_STARTS]);

#endif
