/* Two walks at each log rho, kept apart: the paper's Table 1 and Figure 5. */
#ifndef TC_EXPERIMENTS_SCAN_H
#define TC_EXPERIMENTS_SCAN_H

#include "jobs/experiments/study.h"

tc_status tc_study_scan(tc_study *study);

#endif
