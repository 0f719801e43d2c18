/* Warns of summaries that are right by their settings, and yet would mislead. */
#ifndef TC_RUN_CAUTIONS_H
#define TC_RUN_CAUTIONS_H

#include "jobs/run/run.h"

/* Adds the warnings that the latest summary calls for. */
tc_status tc_summary_caution(tc_run *run);

#endif
