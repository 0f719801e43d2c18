/* The tables of a run that go by time or by sample. */
#ifndef TC_STORE_CURVE_TABLES_H
#define TC_STORE_CURVE_TABLES_H

#include "results/store/folder.h"
#include "results/store/record.h"

/* Stages curves.tsv, module_profiles.tsv and, if there are conditions to compare, differences.tsv.
 */
tc_status tc_curve_tables_write(tc_folder *folder, const tc_run_record *record);

#endif
