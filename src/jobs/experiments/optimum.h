/* How long three chains take to visit one best partition of a random subset: the paper's Table 2.
 * A chain's partition is looked at after each sweep, which is as many steps as there are genes. */
#ifndef TC_EXPERIMENTS_OPTIMUM_H
#define TC_EXPERIMENTS_OPTIMUM_H

#include "jobs/experiments/study.h"

tc_status tc_study_optimum(tc_study *study);

#endif
