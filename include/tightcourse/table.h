/* Parts of tab-separated tables, as tightcourse writes them. */
#ifndef TIGHTCOURSE_TABLE_H
#define TIGHTCOURSE_TABLE_H

#include <stdio.h>

#include "tightcourse/results.h"

/* Writes the text as it is, or quoted as in RFC 4180 if it has a tab, a quote or a line end, or
 * starts as a comment does. It is not guarded for spreadsheets, which run a text that starts with
 * =. */
TC_API void tc_field_write(FILE *file, const char *text);

/* Writes a line of the scan's table, or its header if `row` is NULL. */
TC_API void tc_scan_row_write(FILE *file, const tc_scan_row *row);

#endif
