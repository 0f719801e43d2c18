/* Finds a table's header below titles, comments and the details of an export. */
#ifndef TC_COLUMNS_HEADER_H
#define TC_COLUMNS_HEADER_H

#include "reading/columns/grid.h"

tc_extent tc_header_find(const tc_records *records, bool has_header);

/* Whether the first line is surely a gene: it has only numbers beside its id, and that id is built
 * like the next ones, or the file has the summary lines of a program that writes no header. */
bool tc_lacks_header(const tc_records *records);

/* Whether it is a line of GTF or GFF3, which have no header. */
bool tc_is_feature(const tc_record *line);

/* In a tab-separated file, cuts a line that lacks fields at its spaces too, if that makes it a
 * header or a gene's values of just the table's width. */
void tc_blanks_mend(tc_reading *reading, tc_records *records);

#endif
