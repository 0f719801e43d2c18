/* Trimming: a cluster loses its loosest gene until every member is tight. */
#ifndef TC_TIGHT_TRIM_H
#define TC_TIGHT_TRIM_H

#include "inference/tight/relevance.h"

/* Drops genes until each one's mean relevance to the others is at least `eta`, or one is left. The
 * rest keep their order. Gives their mean relevance, which is NaN for a single gene. */
tc_status tc_trim(tc_context *context, const tc_relevance *relevance, double eta, size_t *genes,
                  size_t *count, double *mean_rp);

#endif
