/* What a comparison method found, as its files and its report need it. */
#ifndef TC_STORE_CLUSTERING_RECORD_H
#define TC_STORE_CLUSTERING_RECORD_H

#include "inference/classic/method.h"
#include "options/options.h"
#include "reading/sets/enrichment.h"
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
    double *width;                   /* by point: its silhouette, or NaN */
    double silhouette;               /* their mean */
    double *homogeneity;             /* by cluster */
    const tc_enrichment *enrichment; /* NULL without gene sets */
} tc_clustering_record;

/* An input's cluster from 1, or 0. */
static inline size_t tc_clustering_record_label(const tc_clustering_record *record, size_t input)
{
    size_t point = record->items->point[input];
    size_t label = point == TC_NONE ? TC_NONE : record->findings.labels[point];
    return label == TC_NONE ? 0 : label + 1;
}

#endif
