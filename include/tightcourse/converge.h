/* The convergence experiments of Joo, Casella and Hobert (2010), on any table. */
#ifndef TIGHTCOURSE_CONVERGE_H
#define TIGHTCOURSE_CONVERGE_H

#include "tightcourse/data.h"

/* Gets one line of converge.tsv. The value is NaN where there is none. */
typedef void (*tc_finding_callback)(void *user, const char *name, double value);

/* Runs the "experiments", and writes their tables and figures to the folder "output", all or
 * nothing. It takes the options of the model, the chains, the figures and TC_TOPIC_CONVERGE. The
 * callback, which may be NULL, is called once the files are written. */
TC_API tc_status tc_converge(tc_context *context, const tc_data *data, const tc_options *options,
                             tc_finding_callback callback, void *user);

#endif
