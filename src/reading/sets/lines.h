/* Cuts a text into lines and tab-separated fields, in place. GMT, GAF and OBO files know no
 * quoting, and their lines differ in length, so they are not read as tables. */
#ifndef TC_SETS_LINES_H
#define TC_SETS_LINES_H

#include "reading/formats/source.h"

typedef struct {
    char *rest;
    size_t number; /* of the latest line, from 1 */
} tc_lines;

/* The next line that has more than blanks and tabs, or NULL at the end. */
char *tc_lines_next(tc_lines *lines);

/* Takes the text up to the next separator, without blanks at its ends or a spreadsheet's quotes
 * around it. Past the last field *line is NULL, and the result is "". */
char *tc_line_take(char **line, char separator);

#endif
