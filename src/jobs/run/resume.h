/* Going on with the run that a folder holds. An option that is left out stays as that run had it.
 */
#ifndef TC_RUN_RESUME_H
#define TC_RUN_RESUME_H

#include "jobs/run/run.h"

/* Prepares it as the run that its folder holds, if there is one to go on with, and sets `resumed`.
 * Refuses data or options that are not that run's. */
tc_status tc_resume(tc_run *run, bool *resumed);

#endif
