/* The F test between two linear models, for designs whose conditions cannot be tested one by one:
 * those with subjects, batches or a shared baseline, and the test of a difference. In R's notation,
 *
 *     test        null model                                alternative
 *     time        y ~ subject + batch + condition           that + condition:time
 *     difference  y ~ subject + batch + condition + time    that + condition:time
 *
 * where time is a factor or, without replicates, a polynomial in the times' ranks.
 *
 * A baseline that several conditions share counts once, and the null model has one level for them
 * all, since they start alike. */
#ifndef TC_PREPARATION_NESTED_MODELS_H
#define TC_PREPARATION_NESTED_MODELS_H

#include "reading/columns/settings.h"
#include "reading/data/data.h"
#include "reading/preparation/f_test.h"

/* Fills `split` for the rows that have not been dropped. `design` is from tc_samples_design, for
 * the order `column`. `by_anova` is as in tc_changes. */
tc_status tc_nested_models_split(tc_context *context, const tc_data *data, const tc_design *design,
                                 const size_t *column, tc_test test, tc_variances variances,
                                 tc_variance_split *split, bool *by_anova);

#endif
