/* The files that `cluster` writes. */
#ifndef TC_STORE_CLUSTERING_FILES_H
#define TC_STORE_CLUSTERING_FILES_H

#include "classic/method.h"
#include "store/folder.h"
#include "tightcourse/classic.h"

typedef struct {
    const tc_data *data;
    const tc_options *options;
    const tc_items *items;
    const tc_strings *warnings;
    const char *command;
    tc_method method;
    tc_clustering_facts facts;
    tc_findings findings;
    size_t *point;       /* by input, or TC_NONE */
    double *width;       /* by point: its silhouette, or NaN */
    double silhouette;   /* their mean */
    double *homogeneity; /* by cluster */
} tc_clustering_record;

/* An input's cluster from 1, or 0. */
size_t tc_clustering_record_label(const tc_clustering_record *record, size_t input);

/* Stages genes.tsv, clusters.tsv, centres.tsv, tree.tsv if there is a tree, and run.json. */
tc_status tc_clustering_files_write(tc_folder *folder, const tc_clustering_record *record);

/* A tc_writer of a record's run.json. */
tc_status tc_clustering_manifest_write(FILE *file, const void *record);

#endif
