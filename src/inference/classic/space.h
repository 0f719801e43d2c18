/* What the comparison methods cluster. Each measure is a distance between transformed rows, so
 * K-means and the mixtures can use it too, and no method needs all the dissimilarities at once. */
#ifndef TC_CLASSIC_SPACE_H
#define TC_CLASSIC_SPACE_H

#include "inference/classic/panel.h"

/* A long loop over points looks for a cancellation this often. It changes no result. */
enum {
    TC_POINTS_A_CHECK = 1024
};

typedef struct {
    tc_matrix points;
    bool squared; /* the dissimilarity is the squared distance, and not the distance */
} tc_space;

/* Centres each row and gives it squared length 1/2, so that a squared distance is 1 - correlation.
 * A constant row becomes zeros. */
tc_status tc_space_of_correlation(tc_pool *pool, tc_matrix rows, tc_space *space);

/* The listed points, in the list's order. */
tc_status tc_space_subset(tc_pool *pool, tc_space space, const size_t *chosen, size_t count,
                          tc_space *subset);

/* Each cluster's mean and size. Labels are below `clusters`, or TC_NONE. */
tc_status tc_cluster_means(tc_pool *pool, tc_matrix points, const size_t *labels, size_t clusters,
                           tc_matrix *means, size_t **sizes);

/* The sum of squared distances from the labelled points to their clusters' means. */
tc_status tc_within_squares(tc_context *context, tc_matrix points, const size_t *labels,
                            size_t clusters, double *squares);

/* Labels each point by the nearest centre. */
tc_status tc_label_nearest(tc_context *context, tc_matrix points, tc_matrix centres,
                           size_t *labels);

/* Rows of the dissimilarity matrix, for one thread. */
typedef struct {
    tc_space space;
    tc_panel panel;
    bool stored;
    double *value; /* the whole matrix if it is stored, and else the latest row */
} tc_distances;

/* With `reused`, a matrix of up to 32 MB is stored. */
tc_status tc_distances_open(tc_pool *pool, tc_space space, bool reused, tc_distances *distances);

/* The dissimilarities from a point to all, padded. They last until the next call. */
const double *tc_distances_from(tc_distances *distances, size_t point);

#endif
