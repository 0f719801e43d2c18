/* The one way from files to a table: the layout, the columns' roles, the design, the values. */
#ifndef TC_LOAD_FILES_H
#define TC_LOAD_FILES_H

#include "reading/layouts/sample_files.h"
#include "reading/load/table.h"

/* The files are one table, a file for each sample, a sheet that lists those, or tables that are
 * replicates of each other. */
tc_table tc_table_from_files(tc_reading *reading, tc_files files);

#endif
