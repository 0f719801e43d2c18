/* Sample names, without what files, sequencers and databases add to them. */
#ifndef TC_TIMES_STEMS_H
#define TC_TIMES_STEMS_H

#include "base/words.h"

/* A name without the folders and the extension that it has as a file's path. */
tc_status tc_name_stem(tc_pool *pool, const char *name, char **stem);

/* A name without its lane, as in a_S1_L002_R1; the name itself if it has none. */
tc_status tc_name_without_lane(tc_pool *pool, const char *name, const char **sample);

/* The stems without an ending that all share, without lanes and barcodes, and without a serial
 * number at either end: GSM101_wt_0h_S7_L001_trimmed becomes wt_0h. */
tc_status tc_names_simplify(tc_pool *pool, const char *const *name, size_t count,
                            const char ***simple);

#endif
