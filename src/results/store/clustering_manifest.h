/* The run.json of a comparison method. */
#ifndef TC_STORE_CLUSTERING_MANIFEST_H
#define TC_STORE_CLUSTERING_MANIFEST_H

#include "results/store/clustering_record.h"
#include <stdio.h>

/* A tc_writer of a record's run.json. */
tc_status tc_clustering_manifest_write(FILE *file, const void *record);

#endif
