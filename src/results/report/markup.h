/* Text into HTML and JSON, such that no text can become markup or script. */
#ifndef TC_REPORT_MARKUP_H
#define TC_REPORT_MARKUP_H

#include <stdio.h>

#include "base/context.h"

/* As fprintf, for these conversions alone: %s is escaped, %zu gets commas between thousands, and
 * %f and %g, with any precision, show NaN as a dash. */
void tc_html(FILE *file, const char *format, ...) TC_PRINTF(2);

/* A string that is safe inside a script element. */
void tc_json_string(FILE *file, const char *text);

/* null unless it is finite. */
void tc_json_number(FILE *file, double number, int digits);

/* A whole number after a character, such as a comma. */
void tc_json_count(FILE *file, char before, size_t count);

/* Members of an object, each after a comma. NULL is written as an empty array or string. */
void tc_json_key(FILE *file, const char *name);
void tc_json_numbers(FILE *file, const char *name, const double *values, size_t count, int digits);
void tc_json_strings(FILE *file, const char *name, const char *const *texts, size_t count);
void tc_json_text(FILE *file, const char *name, const char *text);

void tc_base64(FILE *file, const unsigned char *bytes, size_t count);

#endif
