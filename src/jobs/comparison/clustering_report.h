/* A comparison method's result, described for the report. */
#ifndef TC_COMPARISON_CLUSTERING_REPORT_H
#define TC_COMPARISON_CLUSTERING_REPORT_H

#include "options/settings.h"
#include "results/store/clustering_files.h"
#include "results/store/clustering_record.h"

/* Writes the page and its figures. */
tc_status tc_clustering_report(const tc_clustering_record *record, const tc_settings *settings);

#endif
