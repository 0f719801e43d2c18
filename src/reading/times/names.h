/* The design as the samples' names give it. One name rarely settles what its numbers mean, so all
 * are read together, and a reading that another could rival is only offered as a guess. */
#ifndef TC_TIMES_NAMES_H
#define TC_TIMES_NAMES_H

#include "reading/times/name_rules.h"

tc_status tc_names_read(tc_reading *reading, const char *const *name, size_t count,
                        tc_named *named);

/* A name without its closing _r1 or _rep1. */
const char *tc_name_without_replicate(tc_reading *reading, const char *name);

#endif
