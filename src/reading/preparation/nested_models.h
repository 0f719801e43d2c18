/* The F test between two linear models, for designs whose conditions cannot be tested one by one:
 * those with subjects or batches, and the test of a difference. In R's notation,
 *
 *     test        null model                                alternative
 *     time        y ~ subject + batch + condition           that + condition:time
 *     difference  y ~ subject + batch + condition + time    that + condition:time
 *
 * where time is a factor or, without replicates, a polynomial in the times' ranks. */
#ifndef TC_PREPARATION_NESTED_MODELS_H
#define TC_PREPARATION_NESTED_MODELS_H

#include "reading/columns/settings.h"
#include "reading/data/data.h"
#include "reading/preparation/f_test.h"

/* Fills `split` for the rows that have not been dropped. `by_anova` is as in tc_changes. */
tc_status tc_nested_models_split(tc_context *context, const tc_data *data, tc_test test,
                                 tc_variances variances, tc_variance_split *split, bool *by_anova);

#endif
