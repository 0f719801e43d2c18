#include "classic/kmeans.h"

#include <math.h>

#include "partition/labels.h"

/* Picks centres with probability proportional to the squared distance from the nearest so far, and
 * labels each point by its nearest. Stops early when every point is a centre's twin. */
static size_t seed_centres(tc_matrix points, size_t k, tc_random *random, double *nearest,
                           size_t *labels)
{
    size_t chosen = tc_random_below(random, points.rows);
    for (size_t centre = 0;; centre++) {
        double total = 0;
        for (size_t i = 0; i < points.rows; i++) {
            double distance =
                tc_distance2(&TC_AT(points, i, 0), &TC_AT(points, chosen, 0), points.columns);
            if (centre == 0 || distance < nearest[i]) {
                nearest[i] = distance;
                labels[i] = centre;
            }
            total += nearest[i];
        }
        if (centre + 1 >= k || total == 0)
            return centre + 1;
        double target = tc_random_uniform(random) * total;
        for (size_t i = 0; i < points.rows && target > 0; i++) {
            target -= nearest[i];
            if (nearest[i] > 0)
                chosen = i;
        }
    }
}

/* Adds a point to a cluster's mean (change 1), or takes it out (change -1). */
static void shift_mean(tc_matrix centres, double *size, size_t cluster, const double *point,
                       double change)
{
    size[cluster] += change;
    double rate = change / size[cluster];
    for (size_t j = 0; j < centres.columns; j++)
        TC_AT(centres, cluster, j) += rate * (point[j] - TC_AT(centres, cluster, j));
}

/* The cluster in which the point adds least to the sum of squares. */
static size_t best_cluster(tc_matrix centres, const double *size, size_t own, const double *point)
{
    size_t best = own;
    double least = tc_distance2(point, &TC_AT(centres, own, 0), centres.columns) * size[own] /
                   (size[own] - 1) * (1 - 1e-12);
    for (size_t c = 0; c < centres.rows; c++) {
        double cost = tc_distance2(point, &TC_AT(centres, c, 0), centres.columns) * size[c];
        if (cost < least * (size[c] + 1) && c != own) {
            least = cost / (size[c] + 1);
            best = c;
        }
    }
    return best;
}

tc_status tc_kmeans(tc_context *context, tc_matrix points, size_t k, size_t passes,
                    tc_random *random, size_t *labels)
{
    TC_SCRATCH(scratch, context);
    tc_matrix centres;
    double *nearest, *size;
    TC_NEW(&scratch, nearest, points.rows);
    k = seed_centres(points, k, random, nearest, labels);
    TC_TRY(tc_matrix_new(&scratch, k, points.columns, &centres));
    TC_NEW(&scratch, size, k);
    for (size_t i = 0; i < points.rows; i++)
        shift_mean(centres, size, labels[i], &TC_AT(points, i, 0), 1);
    for (bool moved = true; moved && passes > 0; passes--) {
        moved = false;
        for (size_t i = 0; i < points.rows; i++) {
            const double *point = &TC_AT(points, i, 0);
            size_t own = labels[i];
            size_t best = size[own] > 1 ? best_cluster(centres, size, own, point) : own;
            if (best != own) {
                shift_mean(centres, size, own, point, -1);
                shift_mean(centres, size, best, point, 1);
                labels[i] = best;
                moved = true;
            }
        }
    }
    return tc_labels_normalise(context, labels, points.rows, NULL);
}
