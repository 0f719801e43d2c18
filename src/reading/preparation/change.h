/* F tests of each gene: for change over time, or for a difference between the conditions' courses.
 */
#ifndef TC_PREPARATION_CHANGE_H
#define TC_PREPARATION_CHANGE_H

#include "reading/columns/settings.h"
#include "reading/data/data.h"
#include "reading/preparation/f_test.h"

/* Subjects and batches are nuisance effects of each gene. */
tc_status tc_change_test(tc_pool *pool, const tc_data *data, tc_test test, tc_variances variances,
                         tc_changes *changes);

#endif
