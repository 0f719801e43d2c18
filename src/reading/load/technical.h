/* Columns that measure the same sample again. */
#ifndef TC_LOAD_TECHNICAL_H
#define TC_LOAD_TECHNICAL_H

#include "reading/load/table.h"

/* Makes one sample of each library's lanes and, under --merge-technical, of a subject's samples at
 * one time: their sum under --counts, and otherwise their mean. Then warns of two columns of one
 * time that put the genes in just the same order, as a sample's counts and their normalised form
 * do. */
void tc_technical_merge(tc_reading *reading, tc_table *table);

#endif
