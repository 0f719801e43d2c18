/* The files that `cluster` writes. */
#ifndef TC_STORE_CLUSTERING_FILES_H
#define TC_STORE_CLUSTERING_FILES_H

#include "results/store/clustering_record.h"
#include "results/store/folder.h"

/* Stages genes.tsv, clusters.tsv, centres.tsv, run.json and, if there is one, the tree and the
 * enrichment. */
tc_status tc_clustering_files_write(tc_folder *folder, const tc_clustering_record *record);

#endif
