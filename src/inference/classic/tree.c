#include "inference/classic/tree.h"

#include <math.h>

#include "base/sort.h"
#include "inference/classic/group_distances.h"

/* The groups whose distances may be kept in a matrix: more take more memory, and less time. */
enum {
    MOST_STORED = 2048
};

TC_WIDE static void tc_wide_relax(double *restrict nearest, size_t *restrict source,
                                  const double *restrict distance, size_t point, size_t count)
{
    TC_SIMD
    for (size_t i = 0; i < count; i++) {
        double before = nearest[i];
        size_t from = source[i];
        source[i] = distance[i] < before ? point : from;
        nearest[i] = TC_MIN(distance[i], before);
    }
}

/* Single linkage is the minimum spanning tree, here by Prim's algorithm. The points that are still
 * outside the tree stay packed together, which halves the work. */
static tc_status join_by_spanning_tree(tc_context *context, tc_space space, tc_join *joins)
{
    TC_SCRATCH(scratch, context);
    size_t count = space.points.rows, *point, *source;
    tc_panel outside;
    double *nearest, *distance;
    TC_TRY(tc_panel_from(&scratch, space.points, &outside));
    TC_TRY(tc_indices_new(&scratch, count, &point));
    TC_NEW(&scratch, source, tc_padded(count));
    TC_NEW(&scratch, nearest, tc_padded(count));
    TC_NEW(&scratch, distance, tc_padded(count));

    for (size_t i = 0; i < count; i++)
        nearest[i] = INFINITY;

    for (size_t step = 0, place = 0; step + 1 < count; step++) {
        size_t added = point[place];
        tc_panel_remove(&outside, place);
        point[place] = point[outside.count];
        source[place] = source[outside.count];
        nearest[place] = nearest[outside.count];
        tc_panel_distances(&outside, &TC_AT(space.points, added, 0), distance);
        tc_wide_relax(nearest, source, distance, added, tc_padded(outside.count));
        place = tc_least_at(nearest, outside.count);
        joins[step] = (tc_join){source[place], point[place],
                                space.squared ? nearest[place] : sqrt(nearest[place])};
        if ((step + 1) % TC_POINTS_A_CHECK == 0)
            TC_TRY(tc_progress_step(context, 0));
    }
    return TC_OK;
}

tc_status tc_tree_grow(tc_pool *pool, tc_space space, tc_linkage linkage, tc_tree *tree)
{
    TC_SCRATCH(scratch, pool->context);
    tc_join *joins;
    TC_NEW(&scratch, joins, space.points.rows - 1);
    TC_TRY(linkage == TC_LINKAGE_SINGLE
               ? join_by_spanning_tree(pool->context, space, joins)
               : tc_joins_by_neighbours(pool->context, space, linkage, MOST_STORED, joins));
    return tc_tree_of_joins(pool, joins, space.points.rows, tree);
}
