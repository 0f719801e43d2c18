/* Null tables, which have the data's covariance but no clusters, and q-values from them. */
#ifndef TC_TIGHT_NULL_H
#define TC_TIGHT_NULL_H

#include "base/random.h"
#include "reading/data/profiles.h"

/* A gene is a point, whose coordinates are its samples or its cells' means. */
typedef struct {
    const tc_profiles *profiles;
    bool by_sample;
    tc_matrix points; /* genes x coordinates, with the gaps filled in */
    double *centre;   /* their mean */
    tc_matrix axes;   /* the principal directions with any variance, each times its deviation */
    double *distance; /* by gene: Mahalanobis, from the centre */
} tc_null;

/* A model that sees each sample needs tables that keep the covariance of all samples: `by_sample`.
 */
tc_status tc_null_prepare(tc_pool *pool, const tc_profiles *profiles, bool by_sample,
                          tc_null *null);

/* Fills genes x columns values. Each gene keeps its distance and its gaps, and gets a random
 * direction. By cell, it keeps its replicates' scatter too. */
tc_status tc_null_draw(tc_context *context, const tc_null *null, tc_random *random, double *values);

/* The evidence of the tight clusters of each null table. */
typedef struct {
    size_t tables, room;
    double *evidence;  /* tables x room; NaN past a table's clusters */
    atomic_bool *done; /* by table */
} tc_null_evidence;

tc_status tc_null_evidence_create(tc_pool *pool, size_t tables, size_t genes,
                                  tc_null_evidence *null);

/* Gives a table its clusters, and then marks it as done. Tables may be set on different threads. */
void tc_null_evidence_set(tc_null_evidence *null, size_t table, const double *evidence,
                          size_t clusters);

/* `evidence` is that of the real clusters, falling. `null_evidence` lists the clusters of all
 * `runs` null tables, and may have NaNs between them. */
void tc_null_q_values(const double *null_evidence, size_t count, size_t runs,
                      const double *evidence, size_t clusters, double *q_value);

#endif
