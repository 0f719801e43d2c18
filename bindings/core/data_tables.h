/* The answers about a table's genes and samples. */
#ifndef BRIDGE_DATA_TABLES_H
#define BRIDGE_DATA_TABLES_H

#include "call.h"

/* "samples" and "notes". */
void answer_design(bridge_tables *answer, const tc_data *data);

/* Those two, "genes", and the prepared "values". */
void answer_prepared(bridge_tables *answer, const tc_data *data);

#endif
