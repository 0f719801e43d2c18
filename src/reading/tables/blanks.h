/* Tables whose columns are parted by tabs in some lines and by spaces in others. */
#ifndef TC_TABLES_BLANKS_H
#define TC_TABLES_BLANKS_H

#include "reading/tables/grid.h"

/* Cuts a line that lacks fields at its spaces too, if that makes it a header or a gene's values of
 * just the table's width. */
tc_status tc_blanks_mend(tc_reading *reading, tc_records *records);

#endif
