/* The prediction-based resampling method of Dudoit and Fridlyand. */
#ifndef TC_CLASSIC_CLEST_H
#define TC_CLASSIC_CLEST_H

#include "inference/classic/choice.h"
#include "inference/classic/settings.h"
#include "inference/classic/space.h"

/* Clest: how well clusters of a learning set predict those of a test set, against references. */
tc_status tc_choose_by_clest(tc_pool *pool, tc_space space, const tc_classic_settings *settings,
                             tc_choice *choice);

/* Diagonal linear discriminant analysis: gives each test point the class whose mean is nearest, in
 * units of each column's pooled standard deviation. Every class must have a learning point. */
tc_status tc_dlda_predict(tc_context *context, tc_matrix learning, const size_t *labels,
                          size_t classes, tc_matrix test, size_t *predicted);

#endif
