/* Recognises a long table by its header. */
#ifndef TC_TABLES_LONG_HEADER_H
#define TC_TABLES_LONG_HEADER_H

#include "reading/tables/grid.h"

/* The record that heads a long table, or TC_NONE. */
size_t tc_long_header(const tc_reading *reading, const tc_records *records);

#endif
