/* From a call's vectors to the library's objects. */
#ifndef BRIDGE_INPUTS_H
#define BRIDGE_INPUTS_H

#include "call.h"

/* The first text of the vector, or NULL. */
const char *input_text(const bridge_call *call, const char *name);

/* The vector's numbers, or NULL. */
const double *input_numbers(const bridge_call *call, const char *name);

/* Sets call->options from "option_names" and "option_values", and refuses any without one of the
 * topics. */
tc_status input_options(bridge_call *call, unsigned topics);

/* A vector with a name such as "<keep>" is a list that stands in for a file: its ids as texts and,
 * for a partition, a second vector of that name with its labels as numbers. */
tc_status input_lists(bridge_call *call);

/* Sets call->data from "files", or else from vectors named as the fields of tc_expression. "times"
 * may be numbers or texts. If a run is open, these are new genes for it. */
tc_status input_data(bridge_call *call);

/* Sets call->sets, if there is a vector "set_names". "set_sizes" then cuts up "set_genes", and
 * "set_descriptions" is optional. */
tc_status input_gene_sets(bridge_call *call);

#endif
