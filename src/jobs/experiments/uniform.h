/* The number of clusters in uniform random partitions, and of their urns: the paper's Figure 2. */
#ifndef TC_EXPERIMENTS_UNIFORM_H
#define TC_EXPERIMENTS_UNIFORM_H

#include "jobs/experiments/study.h"

tc_status tc_study_uniform(tc_study *study);

#endif
