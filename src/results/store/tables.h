/* The text tables of a run's folder. docs/files.md describes their columns. */
#ifndef TC_STORE_TABLES_H
#define TC_STORE_TABLES_H

#include "results/store/columns.h"
#include "results/store/record.h"

/* Stages all the tables of a summary, or sends those that tc_run_tables gives. */
tc_status tc_tables_put(tc_destination to, const tc_run_record *record);

tc_status tc_enrichment_table_put(tc_destination to, const tc_data *data,
                                  const tc_enrichment *enrichment);

/* A tc_writer of the scan's TC_SCAN_ROWS rows. */
tc_status tc_scan_table_write(FILE *file, const void *rows);

#endif
