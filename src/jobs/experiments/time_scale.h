/* Each gene's own curve, fitted on the ranks of the times and on the times: the paper's Figure 4.
 */
#ifndef TC_EXPERIMENTS_TIME_SCALE_H
#define TC_EXPERIMENTS_TIME_SCALE_H

#include "jobs/experiments/study.h"

tc_status tc_study_time_scale(tc_study *study);

#endif
