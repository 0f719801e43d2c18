/* The empirical Bayes prior of the genes' variances, as in limma's eBayes. */
#ifndef TC_PREPARATION_MODERATION_H
#define TC_PREPARATION_MODERATION_H

#include "reading/preparation/f_test.h"

/* Gives each gene its prior. With `trend`, the prior's variance is a smooth function of the gene's
 * level. `prior` is left alone if too few genes have residuals. */
tc_status tc_variances_moderate(tc_context *context, const tc_variance_split *split, size_t genes,
                                bool trend, tc_variance_prior *prior);

#endif
