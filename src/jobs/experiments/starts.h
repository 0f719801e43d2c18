/* Five chains from very different partitions, warm-up included: the paper's Figure 3. */
#ifndef TC_EXPERIMENTS_STARTS_H
#define TC_EXPERIMENTS_STARTS_H

#include "jobs/experiments/study.h"

tc_status tc_study_starts(tc_study *study);

#endif
