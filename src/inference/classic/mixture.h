/* Gaussian mixtures by EM, with the covariance models and the BIC of Fraley and Raftery. */
#ifndef TC_CLASSIC_MIXTURE_H
#define TC_CLASSIC_MIXTURE_H

#include "inference/classic/mixture_em.h"
#include "inference/classic/settings.h"
#include "inference/classic/space.h"

typedef struct {
    size_t count;
    tc_mixture *fit; /* by k, and within that by model */
    size_t best;     /* by BIC; TC_NONE if all collapsed */
    size_t dimensions;
    size_t *labels; /* the best one's, with their probabilities */
    double *probability;
} tc_mixtures;

/* Fits the settings' covariance model, or all of them for "auto", at each k. */
tc_status tc_mixtures_fit(tc_pool *pool, tc_matrix points, const tc_classic_settings *settings,
                          size_t least_k, size_t most_k, tc_mixtures *mixtures);

#endif
