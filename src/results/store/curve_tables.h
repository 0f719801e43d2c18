/* The tables of a run that go by time or by sample. */
#ifndef TC_STORE_CURVE_TABLES_H
#define TC_STORE_CURVE_TABLES_H

#include "results/store/columns.h"
#include "results/store/record.h"

/* Stages the curves, the profiles and, if there are conditions to compare, the differences. */
tc_status tc_curve_tables_write(tc_folder *folder, const tc_run_record *record);

/* Sends the curves, the smooth curves and the differences. */
tc_status tc_curve_tables_send(tc_context *context, const tc_table_receiver *receiver,
                               const tc_run_record *record);

#endif
