/* What subjects and batches leave of a design, once each gene has a level of its own in each. */
#ifndef TC_PREPARATION_CONFOUNDING_H
#define TC_PREPARATION_CONFOUNDING_H

#include "reading/columns/reading.h"
#include "reading/data/data.h"

/* Takes from the design a grouping that would remove most of the time course. Says what the others
 * cannot be told apart from, in warnings, and what became of each, in the note on groupings. */
tc_status tc_confounding_check(tc_reading *reading, tc_data *data);

#endif
