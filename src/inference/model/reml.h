/* joo2010's lambda, by REML on a given partition with one noise variance for all clusters. */
#ifndef TC_MODEL_REML_H
#define TC_MODEL_REML_H

#include "inference/model/model.h"
#include "reading/data/profiles.h"

/* Genes labelled TC_NONE are left out. */
tc_status tc_reml_fit(tc_context *context, const tc_model *model, const tc_profiles *profiles,
                      const size_t *labels, double *lambda);

#endif
