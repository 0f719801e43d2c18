/* What a run did, as a paragraph for a paper. */
#ifndef TC_RUN_METHODS_H
#define TC_RUN_METHODS_H

#include "results/store/record.h"

/* For a summarized run. Adds the works that the paragraph cites to `references`. */
tc_status tc_methods_write(tc_pool *pool, const tc_run_record *record, const char **paragraph,
                           tc_strings *references);

#endif
