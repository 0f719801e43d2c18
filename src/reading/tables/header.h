/* Finds a wide table's header below titles, comments and the details of an export. */
#ifndef TC_TABLES_HEADER_H
#define TC_TABLES_HEADER_H

#include "reading/tables/grid.h"

/* Where a wide table is among the records. */
tc_extent tc_header_find(const tc_records *records, bool has_header);

/* Whether the first line is surely a gene: it has only numbers beside its id, and that id is built
 * like the next ones, or the file has the summary lines of a program that writes no header. */
bool tc_lacks_header(const tc_records *records);

/* Whether the header is surely that of a table with a sample in each row. */
bool tc_has_samples_in_rows(const tc_reading *reading, const tc_records *records);

#endif
