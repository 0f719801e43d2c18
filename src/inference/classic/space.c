#include "inference/classic/space.h"

#include <math.h>
#include <string.h>

#include "base/sort.h"

/* A row that varies by less than this share of its mean is constant, except for rounding. */
static const double constant_share = 1e-12;

enum {
    MOST_STORED = 2048
};

tc_status tc_space_of_correlation(tc_pool *pool, tc_matrix rows, tc_space *space)
{
    space->squared = true;
    TC_TRY(tc_matrix_new(pool, rows.rows, rows.columns, &space->points));
    for (size_t i = 0; i < rows.rows; i++) {
        double *point = &TC_AT(space->points, i, 0), mean = 0;
        for (size_t j = 0; j < rows.columns; j++)
            mean += TC_AT(rows, i, j) / (double)rows.columns;
        for (size_t j = 0; j < rows.columns; j++)
            point[j] = TC_AT(rows, i, j) - mean;
        double length = sqrt(2 * tc_dot(point, point, rows.columns));
        for (size_t j = 0; j < rows.columns; j++)
            point[j] = length > constant_share * fabs(mean) ? point[j] / length : 0;
    }
    return TC_OK;
}

tc_status tc_space_subset(tc_pool *pool, tc_space space, const size_t *chosen, size_t count,
                          tc_space *subset)
{
    size_t columns = space.points.columns;
    subset->squared = space.squared;
    TC_TRY(tc_matrix_new(pool, count, columns, &subset->points));
    for (size_t i = 0; i < count; i++)
        memcpy(&TC_AT(subset->points, i, 0), &TC_AT(space.points, chosen[i], 0),
               columns * sizeof(double));
    return TC_OK;
}

tc_status tc_cluster_means(tc_pool *pool, tc_matrix points, const size_t *labels, size_t clusters,
                           tc_matrix *means, size_t **sizes)
{
    TC_TRY(tc_matrix_new(pool, clusters, points.columns, means));
    TC_NEW(pool, *sizes, clusters);
    for (size_t i = 0; i < points.rows; i++) {
        if (labels[i] == TC_NONE)
            continue;
        (*sizes)[labels[i]]++;
        tc_add_scaled(&TC_AT(*means, labels[i], 0), 1, &TC_AT(points, i, 0), points.columns);
    }
    for (size_t c = 0; c < clusters; c++)
        for (size_t j = 0; (*sizes)[c] > 0 && j < points.columns; j++)
            TC_AT(*means, c, j) /= (double)(*sizes)[c];
    return TC_OK;
}

tc_status tc_within_squares(tc_context *context, tc_matrix points, const size_t *labels,
                            size_t clusters, double *squares)
{
    TC_SCRATCH(scratch, context);
    tc_matrix means;
    size_t *sizes;
    TC_TRY(tc_cluster_means(&scratch, points, labels, clusters, &means, &sizes));
    *squares = 0;
    for (size_t i = 0; i < points.rows; i++)
        if (labels[i] != TC_NONE)
            *squares +=
                tc_distance2(&TC_AT(points, i, 0), &TC_AT(means, labels[i], 0), points.columns);
    return TC_OK;
}

tc_status tc_label_nearest(tc_context *context, tc_matrix points, tc_matrix centres, size_t *labels)
{
    TC_SCRATCH(scratch, context);
    tc_panel panel;
    double *distance;
    TC_TRY(tc_panel_from(&scratch, centres, &panel));
    TC_NEW(&scratch, distance, tc_padded(centres.rows));
    for (size_t i = 0; i < points.rows; i++) {
        tc_panel_distances(&panel, &TC_AT(points, i, 0), distance);
        labels[i] = tc_least_at(distance, centres.rows);
    }
    return TC_OK;
}

TC_WIDE static void tc_wide_roots(double *values, size_t count)
{
    TC_SIMD
    for (size_t i = 0; i < count; i++)
        values[i] = sqrt(values[i]);
}

static void compute_row(const tc_distances *distances, size_t point, double *row)
{
    tc_panel_distances(&distances->panel, &TC_AT(distances->space.points, point, 0), row);
    if (!distances->space.squared)
        tc_wide_roots(row, tc_padded(distances->panel.count));
}

tc_status tc_distances_open(tc_pool *pool, tc_space space, bool reused, tc_distances *distances)
{
    size_t count = space.points.rows, width = tc_padded(count);
    *distances = (tc_distances){.space = space, .stored = reused && count <= MOST_STORED};
    TC_TRY(tc_panel_from(pool, space.points, &distances->panel));
    TC_NEW(pool, distances->value, distances->stored ? count * width : width);
    for (size_t i = 0; distances->stored && i < count; i++)
        compute_row(distances, i, distances->value + i * width);
    return TC_OK;
}

const double *tc_distances_from(tc_distances *distances, size_t point)
{
    if (distances->stored)
        return distances->value + point * tc_padded(distances->panel.count);
    compute_row(distances, point, distances->value);
    return distances->value;
}
