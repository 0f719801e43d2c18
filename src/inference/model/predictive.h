/* The posterior predictive of one more gene in a cluster, exact with gaps in both. */
#ifndef TC_MODEL_PREDICTIVE_H
#define TC_MODEL_PREDICTIVE_H

#include "inference/model/exact.h"

/* A cluster, ready for any newcomer, or for any of its members to leave. */
typedef struct {
    bool leaving;
    size_t size; /* after the change */
    size_t gaps;
    double total;
    double *sum;
    double *root_weight; /* D = diag(sqrt(w)), at that size */
    double *factor;      /* if it has gaps: L, where L L' = I - D (its missing information) D */
    double constant;     /* the terms of the result that are the same for every gene */
} tc_predictive;

/* `count` may be 0, for a new gene that stays alone. */
tc_status tc_predictive_prepare(tc_pool *pool, const tc_kernel *kernel, const size_t *genes,
                                size_t count, tc_predictive *predictive);

/* The same from a cluster and its exact score. `predictive` is zeros at first, and its room is used
 * again by later calls. A cluster that is to be left has at least one gene. */
tc_status tc_predictive_update(tc_pool *pool, const tc_kernel *kernel, const tc_exact *cluster,
                               double score, bool leaving, tc_predictive *predictive);

/* How many doubles of work space a gene needs. */
size_t tc_predictive_room(const tc_kernel *kernel, size_t gene);

/* The score of the cluster with the gene, less that without it: the log of the gene's predictive
 * density, times its prior weight. O(dims) without gaps, and O((1 + its gaps) dims^2) with them.
 *
 * For a member that leaves, it is the score without the gene, less that with it. That is -infinity
 * where L does not exist, as can happen if all members miss the same sample. */
double tc_predictive_score(const tc_kernel *kernel, const tc_predictive *predictive, size_t gene,
                           double *work);

/* The log density of a gene that has no curve, only noise and its own deviation, with a cluster's
 * prior on their variance. For models with gene effects. */
double tc_predictive_flat(const tc_kernel *kernel, size_t gene);

#endif
