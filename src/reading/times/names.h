/* The design as the samples' names give it. One name rarely settles what its numbers mean, so all
 * are read together, and a reading that another could rival is only offered as a guess. */
#ifndef TC_TIMES_NAMES_H
#define TC_TIMES_NAMES_H

#include "reading/times/name_rules.h"

/* The readings that are tried in turn while the names have a problem. The examples are names, with
 * tabs between. */
extern const tc_guess tc_second_reading_rules[];

tc_named tc_names_read(tc_reading *reading, const char *const *name, size_t count);

/* A name without its closing _r1 or _rep1. */
const char *tc_name_without_replicate(tc_reading *reading, const char *name);

#endif
