/* A finished comparison method. */
#ifndef TC_COMPARISON_CLUSTERING_H
#define TC_COMPARISON_CLUSTERING_H

#include "jobs/comparison/classic_job.h"
#include "results/store/clustering_files.h"
#include "results/store/clustering_record.h"

struct tc_clustering {
    tc_pool pool;
    tc_classic_job job;
    tc_clustering_record record; /* without the measures, which wait until it is saved */
    tc_matched_sets sets;
};

#endif
