/* The text tables of a run's folder. docs/files.md describes their columns. */
#ifndef TC_STORE_TABLES_H
#define TC_STORE_TABLES_H

#include "results/store/folder.h"
#include "results/store/record.h"

/* genes.tsv, clusters.tsv, curves.tsv and partition.tsv. */
tc_status tc_tables_write_summary(tc_folder *folder, const tc_run_record *record);

tc_status tc_tables_write_scan(tc_folder *folder, const tc_run_record *record);

#endif
