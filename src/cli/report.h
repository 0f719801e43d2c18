/* The report, for the commands that write tables. */
#ifndef TC_CLI_REPORT_H
#define TC_CLI_REPORT_H

#include "cli/cli.h"

/* Saves the run, and replaces its report. A failure to draw is only a warning. */
tc_status save_with_report(invocation *call);

#endif
