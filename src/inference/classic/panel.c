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
