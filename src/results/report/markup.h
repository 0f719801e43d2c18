/* Text and bytes into HTML, such that none can become markup or script. */
#ifndef TC_REPORT_MARKUP_H
#define TC_REPORT_MARKUP_H

#include <stdio.h>

#include "base/pool.h"

/* As fprintf, for these conversions alone: %s is escaped, %zu gets commas between thousands, and
 * %f and %g, with any precision, show NaN as a dash. */
void tc_html(FILE *file, const char *format, ...) TC_PRINTF(2);

tc_status tc_base64(tc_pool *pool, const unsigned char *bytes, size_t count, const char **text);

#endif
