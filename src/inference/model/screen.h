/* The genes on which joo2010's improper prior gives an infinite objective. */
#ifndef TC_MODEL_SCREEN_H
#define TC_MODEL_SCREEN_H

#include "inference/model/model.h"
#include "reading/data/profiles.h"

/* Drops the genes whose observed times cannot fix the trend, or whose values lie on it, and gives
 * the reason in `status`, by row. */
tc_status tc_screen_flat_trend(tc_pool *pool, const tc_model *model, tc_profiles *profiles,
                               tc_gene_status *status);

#endif
