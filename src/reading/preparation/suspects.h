/* Samples that do not fit the others: one such can wreck the clusters. None is ever dropped
 * unasked.
 */
#ifndef TC_PREPARATION_SUSPECTS_H
#define TC_PREPARATION_SUSPECTS_H

#include "reading/data/data.h"

/* Judges the prepared values. `suspect` is by column, and comes as zeros. Unless `warnings` is
 * NULL, it gets one for each finding, which names the sample and the remedy. */
tc_status tc_suspects_find(tc_pool *pool, const tc_data *data, tc_strings *warnings,
                           tc_suspicion *suspect);

#endif
