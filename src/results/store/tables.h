/* The text tables of a run's folder. docs/files.md describes their columns. */
#ifndef TC_STORE_TABLES_H
#define TC_STORE_TABLES_H

#include "results/store/columns.h"
#include "results/store/record.h"

/* Stages all the tables of a summary. */
tc_status tc_tables_write_summary(tc_folder *folder, const tc_run_record *record);

/* The same for tc_run_tables. */
tc_status tc_tables_send(tc_context *context, const tc_table_receiver *receiver,
                         const tc_run_record *record);

tc_status tc_tables_write_scan(tc_folder *folder, const tc_run_record *record);

#endif
