/* Does joo2010's lambda depend on the number of K-means groups that it is fitted to? */
#ifndef TC_EXPERIMENTS_SMOOTHING_H
#define TC_EXPERIMENTS_SMOOTHING_H

#include "jobs/experiments/study.h"

tc_status tc_study_smoothing(tc_study *study);

#endif
