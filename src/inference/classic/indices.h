/* How well a partition suits the points. Points labelled TC_NONE are left out. */
#ifndef TC_CLASSIC_INDICES_H
#define TC_CLASSIC_INDICES_H

#include "inference/classic/space.h"

/* Rousseeuw's silhouette width of each point: 0 for a singleton, and NaN for a point that is left
 * out or if only one cluster has points. `mean` is over the rest. O(points^2 * columns). */
tc_status tc_silhouette(tc_context *context, tc_space space, const size_t *labels, size_t clusters,
                        size_t threads, double *width, double *mean);

/* Shamir and Sharan's measures. Homogeneity is the mean over the points of their correlation with
 * their cluster's mean. Separation is the mean correlation between two clusters' means, weighted by
 * the product of their sizes. Each comes as a Euclidean distance too. NaN where undefined. */
typedef struct {
    double homogeneity, separation;
    double within_distance, between_distance;
} tc_cohesion;

/* `by_cluster` may be NULL; it gets each cluster's own homogeneity. */
tc_status tc_cohesion_measure(tc_context *context, tc_matrix profiles, const size_t *labels,
                              size_t clusters, tc_cohesion *cohesion, double *by_cluster);

#endif
