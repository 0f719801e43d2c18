/* The two kinds of file that simply list each set's genes. */
#ifndef TC_SETS_LISTS_H
#define TC_SETS_LISTS_H

#include "reading/formats/records.h"
#include "reading/sets/collection.h"

/* A line for each set: its name, a description that may be empty, and its genes. */
tc_status tc_gmt_read(tc_gene_sets *sets, tc_source source);

/* A line for each pair of set and gene: in that order, or under headings that say which is which.
 */
tc_status tc_set_table_read(tc_gene_sets *sets, const tc_records *records);

/* Whether the fields of a line are the headings of such a table. */
bool tc_set_table_is_header(const tc_record *record);

#endif
