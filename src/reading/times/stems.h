/* Sample names, without what files, sequencers and databases add to them. */
#ifndef TC_TIMES_STEMS_H
#define TC_TIMES_STEMS_H

#include "reading/columns/reading.h"

/* A copy of the name without the folders and the extension that it has as a file's path. */
char *tc_name_stem(tc_reading *reading, const char *name);

/* A name without its lane, as in a_S1_L002_R1; NULL if it has none. */
const char *tc_name_without_lane(tc_reading *reading, const char *name);

/* The stems without an ending that all share, without lanes and barcodes, and without a serial
 * number at either end: GSM101_wt_0h_S7_L001_trimmed becomes wt_0h. */
const char *const *tc_names_simplify(tc_reading *reading, const char *const *name, size_t count);

#endif
