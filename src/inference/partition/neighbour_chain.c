#include "inference/partition/neighbour_chain.h"

#include <math.h>
#include <string.h>

#include "base/sort.h"
#include "inference/partition/labels.h"

static size_t place_of(tc_open_groups open, size_t group)
{
    size_t low = 0;
    for (size_t left = open.count; left > 1; left -= left / 2)
        low += open.group[low + left / 2] <= group ? left / 2 : 0;
    return low;
}

static void close_group(tc_open_groups *open, size_t group)
{
    size_t at = place_of(*open, group);
    open->count--;
    memmove(open->group + at, open->group + at + 1, (open->count - at) * sizeof *open->group);
}

/* Each group of the chain is the nearest to the one before it. When none is nearer to the last than
 * the one before, those two are each other's nearest, and are joined. A group that has no neighbour
 * within the limit will never have one, and is complete. */
tc_status tc_neighbour_chain(tc_context *context, tc_group_distances distances, tc_open_groups open,
                             double limit)
{
    TC_SCRATCH(scratch, context);
    size_t *chain, length = 0;
    double *link, *distance; /* `link` is from each group of the chain to the one before */
    TC_NEW(&scratch, chain, open.count);
    TC_NEW(&scratch, link, open.count);
    TC_NEW(&scratch, distance, open.count);

    while (open.count > 1) {
        if (length == 0) {
            link[length] = nextafter(limit, INFINITY);
            chain[length++] = open.group[0];
        }
        distances.measure(distances.state, chain[length - 1], open, distance);
        /* The chain's own groups are left out, so that rounding cannot make it circle. */
        for (size_t i = 0; i < length; i++)
            distance[place_of(open, chain[i])] = INFINITY;

        double height = link[length - 1];
        size_t next = tc_least_at(distance, open.count);
        if (distance[next] < height) {
            link[length] = distance[next];
            chain[length++] = open.group[next];
        } else if (length == 1) {
            close_group(&open, chain[--length]);
        } else {
            length -= 2;
            tc_join join = {TC_MIN(chain[length], chain[length + 1]),
                            TC_MAX(chain[length], chain[length + 1]), height};
            close_group(&open, join.b);
            TC_TRY(distances.join(distances.state, join, open));
        }
    }
    return TC_OK;
}

tc_status tc_open_all(tc_pool *pool, size_t count, tc_open_groups *open)
{
    open->count = count;
    return tc_indices_new(pool, count, &open->group);
}

static int by_height(const void *data, size_t a, size_t b)
{
    const tc_join *join = data;
    return tc_compare_numbers(join[a].height, join[b].height);
}

tc_status tc_tree_of_joins(tc_pool *pool, const tc_join *joins, size_t leaves, tc_tree *tree)
{
    TC_SCRATCH(scratch, pool->context);
    size_t *order;
    tree->leaves = leaves;
    TC_NEW(pool, tree->join, leaves - 1);
    TC_TRY(tc_sort_indices(&scratch, leaves - 1, by_height, joins, &order));
    for (size_t i = 0; i + 1 < leaves; i++)
        tree->join[i] = joins[order[i]];
    return TC_OK;
}

tc_status tc_tree_cut(tc_context *context, const tc_tree *tree, size_t groups, size_t *labels)
{
    for (size_t i = 0; i < tree->leaves; i++)
        labels[i] = i;
    for (size_t i = 0; i + groups < tree->leaves; i++) {
        size_t a = tc_forest_root(labels, tree->join[i].a),
               b = tc_forest_root(labels, tree->join[i].b);
        labels[TC_MAX(a, b)] = TC_MIN(a, b);
    }
    for (size_t i = 0; i < tree->leaves; i++)
        labels[i] = tc_forest_root(labels, i);
    return tc_labels_normalise(context, labels, tree->leaves, NULL);
}
