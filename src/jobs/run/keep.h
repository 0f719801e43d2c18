/* The genes of --keep. */
#ifndef TC_RUN_KEEP_H
#define TC_RUN_KEEP_H

#include "jobs/run/run.h"

/* Reads the ids of --keep into the archive. */
tc_status tc_keep_read(tc_run *run, const char *path);

/* Marks the genes that those ids name, and warns of the others. */
tc_status tc_keep_match(tc_pool *pool, tc_run *run, bool **keep);

#endif
