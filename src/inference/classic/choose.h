/* Rules for the number of clusters, as Dudoit and Fridlyand (2002) compare them. */
#ifndef TC_CLASSIC_CHOOSE_H
#define TC_CLASSIC_CHOOSE_H

#include "inference/classic/choice.h"
#include "inference/classic/settings.h"
#include "inference/classic/space.h"

/* Tries k up to max_k, or as far as the points allow. The settings must be complete
 * (tc_rule_complete). */
tc_status tc_choose_k(tc_pool *pool, tc_space space, tc_rule rule,
                      const tc_classic_settings *settings, tc_choice *choice);

#endif
