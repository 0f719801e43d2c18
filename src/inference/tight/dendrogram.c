#include "inference/tight/dendrogram.h"

#include "base/simd.h"
#include "inference/partition/labels.h"
#include "inference/partition/neighbour_chain.h"

tc_status tc_dendrogram_create(tc_pool *pool, size_t units, tc_dendrogram *tree)
{
    tree->units = units;
    TC_NEW(pool, tree->similarity, units * (units - 1) / 2);
    TC_NEW(pool, tree->size, units);
    TC_NEW(pool, tree->parent, units);
    for (size_t unit = 0; unit < units; unit++)
        tree->parent[unit] = unit;
    return TC_OK;
}

static void measure(void *state, size_t group, tc_open_groups open, double *distance)
{
    const tc_dendrogram *tree = state;
    const float *row = tc_dendrogram_row(tree, group);
    size_t i = 0;
    for (; open.group[i] < group; i++)
        distance[i] = -row[open.group[i]];
    for (i++; i < open.count; i++)
        distance[i] = -tc_dendrogram_row(tree, open.group[i])[group];
}

static tc_status join_groups(void *state, tc_join join, tc_open_groups open)
{
    tc_dendrogram *tree = state;
    tree->size[join.a] += tree->size[join.b];
    tree->parent[join.b] = join.a;

    float share = tree->size[join.b] / tree->size[join.a];
    for (const size_t *other = open.group; other < open.group + open.count; other++) {
        if (*other != join.a) {
            float *kept = tc_dendrogram_between(tree, join.a, *other);
            *kept += share * (*tc_dendrogram_between(tree, join.b, *other) - *kept);
        }
    }
    return TC_OK;
}

/* Joins a unit's set with another one that it reaches, if there is any among the units below it. */
TC_WIDE static bool tc_wide_connect(const float *row, int32_t unit, float least, int32_t *set)
{
    int32_t own = set[unit], other = -1;
    for (int32_t b = 0; b < unit; b++) {
        int32_t reached = ((row[b] >= least) & (set[b] != own)) ? set[b] : -1;
        other = TC_MAX(other, reached);
    }
    if (other < 0)
        return false;
    for (int32_t b = 0; b <= unit; b++)
        set[b] = set[b] == own ? other : set[b];
    return true;
}

/* Two groups reach `least` only if two of their units do. So the sets that such pairs connect never
 * mix, and each can be linked by itself. */
static tc_status find_connected(tc_pool *pool, const tc_dendrogram *tree, float least,
                                tc_groups *sets)
{
    int32_t *set;
    size_t *label;
    TC_NEW(pool, set, tree->units);
    TC_NEW(pool, label, tree->units);
    for (size_t a = 0; a < tree->units; a++) {
        set[a] = (int32_t)a;
        while (tc_wide_connect(tc_dendrogram_row(tree, a), (int32_t)a, least, set))
            continue;
    }
    for (size_t a = 0; a < tree->units; a++)
        label[a] = (size_t)set[a];
    return tc_groups_build(pool, label, tree->units, sets);
}

tc_status tc_dendrogram_link(tc_context *context, tc_dendrogram *tree, float least)
{
    TC_SCRATCH(scratch, context);
    tc_groups sets;
    TC_TRY(find_connected(&scratch, tree, least, &sets));
    for (size_t k = 0; k < sets.count; k++) {
        tc_open_groups open = {sets.member + sets.first[k], tc_groups_size(&sets, k)};
        if (open.count > 1)
            TC_TRY(tc_neighbour_chain(context, (tc_group_distances){tree, measure, join_groups},
                                      open, -least));
    }

    /* Each unit points at a lower one, whose parent is final by now. */
    for (size_t unit = 0; unit < tree->units; unit++)
        tree->parent[unit] = tree->parent[tree->parent[unit]];
    return TC_OK;
}
