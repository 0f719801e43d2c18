#include "inference/classic/panel.h"

#include <math.h>

tc_status tc_panel_from(tc_pool *pool, tc_matrix points, tc_panel *panel)
{
    *panel = (tc_panel){.count = points.rows, .columns = points.columns};
    TC_NEW(pool, panel->value, tc_padded(points.rows) * points.columns);
    for (size_t i = 0; i < points.rows; i++)
        for (size_t j = 0; j < points.columns; j++)
            TC_PANEL_AT(*panel, i, j) = TC_AT(points, i, j);
    return TC_OK;
}

void tc_panel_remove(tc_panel *panel, size_t point)
{
    panel->count--;
    for (size_t j = 0; j < panel->columns; j++)
        TC_PANEL_AT(*panel, point, j) = TC_PANEL_AT(*panel, panel->count, j);
}

TC_WIDE static void tc_wide_distances(const double *restrict block, size_t count, size_t columns,
                                      const double *restrict point, double *restrict distances)
{
    for (size_t first = 0; first < count; first += TC_BLOCK) {
        double sum[TC_BLOCK] = {0};
        for (size_t j = 0; j < columns; j++, block += TC_BLOCK) {
            TC_SIMD
            for (size_t lane = 0; lane < TC_BLOCK; lane++) {
                double square = (block[lane] - point[j]) * (block[lane] - point[j]);
                sum[lane] += square;
            }
        }
        for (size_t lane = 0; lane < TC_BLOCK; lane++)
            distances[first + lane] = sum[lane];
    }
}

void tc_panel_distances(const tc_panel *panel, const double *point, double *distances)
{
    tc_wide_distances(panel->value, panel->count, panel->columns, point, distances);
}

/* Finds the least of each lane, and then searches only the lanes that hold the least of all. */
TC_WIDE static size_t tc_wide_least_at(const double *values, size_t count)
{
    double least[TC_BLOCK], overall = INFINITY;
    size_t whole = count / TC_BLOCK * TC_BLOCK, best = count;
    for (size_t lane = 0; lane < TC_BLOCK; lane++)
        least[lane] = whole + lane < count ? values[whole + lane] : INFINITY;
    for (size_t first = 0; first < whole; first += TC_BLOCK) {
        TC_SIMD
        for (size_t lane = 0; lane < TC_BLOCK; lane++)
            least[lane] = TC_MIN(values[first + lane], least[lane]);
    }
    for (size_t lane = 0; lane < TC_BLOCK; lane++)
        overall = TC_MIN(least[lane], overall);
    for (size_t lane = 0; lane < TC_BLOCK; lane++)
        for (size_t i = lane; least[lane] == overall && i < best; i += TC_BLOCK)
            if (values[i] == overall)
                best = i;
    return best < count ? best : 0;
}

size_t tc_least_at(const double *values, size_t count)
{
    if (count > (size_t)2 * TC_BLOCK)
        return tc_wide_least_at(values, count);
    size_t best = 0;
    double least = values[0];
    for (size_t i = 1; i < count; i++) {
        best = values[i] < least ? i : best;
        least = TC_MIN(values[i], least);
    }
    return best;
}
