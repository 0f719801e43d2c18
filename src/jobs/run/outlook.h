/* What the support of a summary's groups comes to, in words that a biologist can act on. */
#ifndef TC_RUN_OUTLOOK_H
#define TC_RUN_OUTLOOK_H

#include "jobs/run/run.h"

/* Sets the `outlook` of the run's facts. */
tc_status tc_outlook_state(tc_run *run);

#endif
