/* From data and options to a problem that can be sampled, with the degenerate cases dealt with. */
#ifndef TC_RUN_PREPARE_H
#define TC_RUN_PREPARE_H

#include "jobs/run/run.h"

/* Reads the model, taking its text from the archive if that has one, and settles its options. */
tc_status tc_prepare_definition(tc_run *run, tc_strings *warnings, tc_definition *definition);

/* Screens and scales the genes, and sets the model up for them. `warnings` may be NULL. */
tc_status tc_prepare_problem(tc_run *run, tc_definition *definition, tc_strings *warnings);

/* Prepares a new run for its data and options. */
tc_status tc_prepare_run(tc_run *run, tc_strings *warnings);

/* Refuses stored parameters or partitions that do not fit the prepared run. */
tc_status tc_setup_check(const tc_run *run, const char *folder);

#endif
