/* run.json: how a result was made, and its headline figures. */
#ifndef TC_STORE_MANIFEST_H
#define TC_STORE_MANIFEST_H

#include <stdio.h>

#include "base/context.h"

/* The tc_writer of a tc_run_record, and that of a tc_clustering_record. */
tc_status tc_run_manifest_write(FILE *file, const void *content);
tc_status tc_clustering_manifest_write(FILE *file, const void *content);

#endif
