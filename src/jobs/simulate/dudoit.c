#include "jobs/simulate/dudoit.h"

#include <math.h>

enum {
    MOST_CLUSTERS = 4,
    MOST_COLUMNS = 13
};

typedef struct {
    size_t columns;
    size_t size[MOST_CLUSTERS]; /* 0 past the last cluster */
    double mean[MOST_CLUSTERS][MOST_COLUMNS];
} layout;

static const layout layouts[] = {
    {10, {200}, {{0}}},
    {2, {25, 25, 50}, {{0, 0}, {0, 5}, {5, -3}}},
    {10, {0}, {{0}}},
    {10, {0}, {{0}}},
    {3, {100, 100}, {{0}, {10, 10, 10}}},
    {10, {100, 100}, {{0}, {10, 10, 10}}},
    {10, {50, 50}, {{0}, {2.5}}},
    {13, {50, 50, 50}, {{0}, {2, -2, 2}, {-2, 2, -2}}},
};

/* Models 3 and 4 draw their sizes and means. */
static void draw_layout(size_t model, tc_random *random, layout *l)
{
    for (size_t c = 0; c < 4; c++) {
        l->size[c] = 25 * (1 + tc_random_below(random, 2));
        for (size_t j = 0; j < (model == 3 ? 3U : 10U); j++)
            l->mean[c][j] = (model == 3 ? 5 : sqrt(3.6)) * tc_random_normal(random);
    }
}

/* A point's deviation from its cluster's mean. `along` goes from -0.5 to 0.5 within a cluster. */
static void draw_deviation(size_t model, double along, size_t columns, tc_random *random,
                           double *point)
{
    double common = tc_random_normal(random);
    for (size_t j = 0; j < columns; j++) {
        double z = model == 1 ? tc_random_uniform(random) : tc_random_normal(random);
        if (model == 5 || model == 6)
            z = j < 3 ? along + 0.1 * z : (double)(j + 1) * z;
        else if (model == 8 && j < 3)
            z = (z + common) * sqrt(0.5);
        point[j] = z;
    }
}

static bool clusters_touch(const tc_labelled_points *drawn)
{
    tc_matrix points = drawn->points;
    for (size_t a = 0; a < points.rows; a++)
        for (size_t b = 0; b < a; b++)
            if (drawn->labels[a] != drawn->labels[b] &&
                tc_distance2(&TC_AT(points, a, 0), &TC_AT(points, b, 0), points.columns) < 1)
                return true;
    return false;
}

tc_status tc_dudoit_draw(tc_pool *pool, size_t model, tc_random *random, tc_labelled_points *drawn)
{
    layout l = layouts[model - 1];
    bool drawn_layout = model == 3 || model == 4;
    TC_TRY(tc_matrix_new(pool, 200, l.columns, &drawn->points));
    TC_NEW(pool, drawn->labels, 200);
    do {
        if (drawn_layout)
            draw_layout(model, random, &l);
        size_t row = 0;
        for (size_t c = 0; c < MOST_CLUSTERS; c++) {
            for (size_t i = 0; i < l.size[c]; i++, row++) {
                double *point = &TC_AT(drawn->points, row, 0);
                draw_deviation(model, (double)i / (double)(l.size[c] - 1) - 0.5, l.columns, random,
                               point);
                tc_add_scaled(point, 1, l.mean[c], l.columns);
                drawn->labels[row] = c + 1;
            }
        }
        drawn->points.rows = row;
    } while (drawn_layout && clusters_touch(drawn));
    return TC_OK;
}
