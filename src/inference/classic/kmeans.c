/* The starts of K-means, and the best of several. */
#include "inference/classic/kmeans.h"

#include <math.h>
#include <string.h>

#include "base/parallel.h"
#include "base/sort.h"
#include "inference/classic/kmeans_transfer.h"

enum {
    /* Far more than convergence takes: it only keeps rounding from making a loop endless. */
    MOST_PASSES = 1000,
    /* Restarts whose labels are held at one time. */
    BATCH = 32
};

/* A row, drawn in proportion to its weight. */
static size_t draw_row(const double *weight, size_t count, double total, tc_random *random)
{
    size_t chosen = 0;
    double target = tc_random_uniform(random) * total;
    for (size_t i = 0; i < count && target > 0; i++) {
        target -= weight[i];
        if (weight[i] > 0)
            chosen = i;
    }
    return chosen;
}

/* K-means++: draws `trials` rows by their squared distance from the nearest centre so far, and
 * takes the one that helps most. Lowers k when every row is a centre's twin. */
static tc_status seed_centres(tc_context *context, tc_matrix points, size_t *k, size_t trials,
                              tc_random *random, size_t *labels)
{
    TC_SCRATCH(scratch, context);
    tc_panel panel;
    double *nearest, *distance, *kept, total = 0;
    size_t count = points.rows, centre = 1;
    TC_TRY(tc_panel_from(&scratch, points, &panel));
    TC_NEW(&scratch, nearest, tc_padded(count));
    TC_NEW(&scratch, distance, tc_padded(count));
    TC_NEW(&scratch, kept, tc_padded(count));

    /* The first centre is any row. */
    tc_panel_distances(&panel, &TC_AT(points, tc_random_below(random, count), 0), nearest);
    for (size_t i = 0; i < count; i++) {
        labels[i] = 0;
        total += nearest[i];
    }

    for (; centre < *k && total > 0; centre++) {
        double least = INFINITY;
        for (size_t trial = 0; trial < trials; trial++) {
            double left = 0;
            tc_panel_distances(&panel, &TC_AT(points, draw_row(nearest, count, total, random), 0),
                               distance);
            for (size_t i = 0; i < count; i++)
                left += TC_MIN(distance[i], nearest[i]);
            if (left < least) {
                double *spare = kept;
                kept = distance;
                distance = spare;
                least = left;
            }
        }

        for (size_t i = 0; i < count; i++) {
            labels[i] = kept[i] < nearest[i] ? centre : labels[i];
            nearest[i] = TC_MIN(kept[i], nearest[i]);
        }
        total = least;
    }
    *k = centre;
    return TC_OK;
}

tc_status tc_kmeans(tc_context *context, tc_matrix points, size_t k, size_t passes,
                    tc_random *random, size_t *labels)
{
    TC_TRY(seed_centres(context, points, &k, 1, random, labels));
    return tc_kmeans_transfer(context, points, k, passes, false, labels);
}

static tc_status start_at_random(tc_context *context, tc_space space, size_t k, tc_random *random,
                                 size_t *labels)
{
    TC_SCRATCH(scratch, context);
    tc_space centres;
    for (size_t i = 0; i < space.points.rows; i++)
        labels[i] = i;
    tc_random_shuffle(random, labels, space.points.rows);
    TC_TRY(tc_space_subset(&scratch, space, labels, k, &centres));
    return tc_label_nearest(context, space.points, centres.points, labels);
}

size_t tc_kmeans_linkage(tc_centres start)
{
    return start == TC_CENTRES_AVERAGE          ? TC_LINKAGE_AVERAGE
           : start == TC_CENTRES_EARLY_SINGLE   ? TC_LINKAGE_SINGLE
           : start == TC_CENTRES_EARLY_COMPLETE ? TC_LINKAGE_COMPLETE
                                                : TC_NONE;
}

/* Cuts the tree into more groups than are wanted, and starts from the means of the largest. The
 * small ones are mostly scattered genes. */
static tc_status start_from_tree(tc_context *context, tc_space space, size_t k,
                                 const tc_kmeans_plan *plan, size_t *labels)
{
    TC_SCRATCH(scratch, context);
    size_t wanted = plan->start == TC_CENTRES_AVERAGE ? k : plan->early_cut * k;
    size_t groups = TC_MIN(wanted, space.points.rows), *sizes, *order;
    tc_space means = {0}, centres;
    TC_TRY(tc_tree_cut(context, plan->tree, groups, labels));
    TC_TRY(tc_cluster_means(&scratch, space.points, labels, groups, &means.points, &sizes));
    TC_TRY(tc_sort_indices(&scratch, groups, tc_by_falling_count, sizes, &order));
    TC_TRY(tc_space_subset(&scratch, means, order, k, &centres));
    return tc_label_nearest(context, space.points, centres.points, labels);
}

typedef struct {
    tc_context *context;
    tc_space space;
    size_t k;
    const tc_kmeans_plan *plan;
    uint64_t seed;
    size_t first;   /* the batch's first restart */
    size_t *labels; /* batch x rows */
    double squares[BATCH];
} restarts;

/* The rows that are tried for each centre. More give a better start, and so can change the result.
 */
static size_t seeding_trials(size_t k)
{
    return 2 + (size_t)log((double)k);
}

static tc_status restart(void *job, size_t index)
{
    restarts *r = job;
    tc_matrix points = r->space.points;
    size_t k = r->k, *labels = r->labels + index * points.rows;
    tc_random random = tc_random_open(r->seed, TC_STREAM_CLUSTER, r->first + index);
    if (r->plan->start == TC_CENTRES_RANDOM)
        TC_TRY(start_at_random(r->context, r->space, k, &random, labels));
    else if (r->plan->start == TC_CENTRES_PLUS_PLUS)
        TC_TRY(seed_centres(r->context, points, &k, seeding_trials(k), &random, labels));
    else
        TC_TRY(start_from_tree(r->context, r->space, k, r->plan, labels));
    TC_TRY(tc_kmeans_transfer(r->context, points, k, MOST_PASSES, true, labels));
    TC_TRY(tc_within_squares(r->context, points, labels, k, &r->squares[index]));
    return tc_progress_step(r->context, 0);
}

tc_status tc_kmeans_best(tc_context *context, tc_space space, size_t k, const tc_kmeans_plan *plan,
                         tc_random *random, size_t *labels)
{
    TC_SCRATCH(scratch, context);
    size_t rows = space.points.rows;
    size_t count = tc_kmeans_linkage(plan->start) == TC_NONE && k > 1 ? plan->restarts : 1;
    restarts r = {context, space, TC_MIN(k, rows), plan, .seed = tc_random_bits(random)};
    double least = INFINITY;
    TC_NEW(&scratch, r.labels, TC_MIN(count, BATCH) * rows);
    for (; r.first < count; r.first += BATCH) {
        size_t batch = TC_MIN(count - r.first, BATCH);
        TC_TRY(tc_parallel_run(plan->threads, batch, restart, &r));
        size_t best = tc_least_at(r.squares, batch);
        if (r.squares[best] < least)
            memcpy(labels, r.labels + best * rows, rows * sizeof *labels);
        least = fmin(least, r.squares[best]);
    }
    return TC_OK;
}
