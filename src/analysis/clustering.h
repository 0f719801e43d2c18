/* A finished comparison method. */
#ifndef TC_ANALYSIS_CLUSTERING_H
#define TC_ANALYSIS_CLUSTERING_H

#include "analysis/classic_job.h"
#include "store/clustering_files.h"

struct tc_clustering {
    tc_pool pool;
    tc_classic_job job;
    tc_clustering_record record; /* without the measures, which wait until it is saved */
};

/* Writes the page and its figures. */
tc_status tc_clustering_report(const tc_clustering_record *record, const tc_settings *settings);

#endif
