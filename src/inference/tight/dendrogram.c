#include "inference/tight/dendrogram.h"

#include <math.h>
#include <string.h>

#include "inference/partition/labels.h"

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

/* The groups that may yet be joined, each known by its lowest unit, and rising. */
typedef struct {
    size_t *group, count;
} open_list;

static void close_group(open_list *open, size_t group)
{
    size_t at = 0;
    while (open->group[at] != group)
        at++;
    open->count--;
    memmove(open->group + at, open->group + at + 1, (open->count - at) * sizeof *open->group);
}

/* Ties go to `favoured`, which keeps the chain of nearest neighbours from circling. TC_NONE if no
 * group reaches `least`. */
static size_t nearest_group(const tc_dendrogram *tree, open_list open, size_t group,
                            size_t favoured, float least)
{
    size_t best = favoured;
    float most = favoured == TC_NONE ? nextafterf(least, -INFINITY)
                                     : *tc_dendrogram_between(tree, group, favoured);
    for (const size_t *other = open.group; other < open.group + open.count; other++) {
        if (*other != group && *tc_dendrogram_between(tree, group, *other) > most) {
            most = *tc_dendrogram_between(tree, group, *other);
            best = *other;
        }
    }
    return best;
}

static void join(tc_dendrogram *tree, open_list *open, size_t into, size_t from)
{
    tree->size[into] += tree->size[from];
    tree->parent[from] = into;
    close_group(open, from);

    float share = tree->size[from] / tree->size[into];
    for (const size_t *other = open->group; other < open->group + open->count; other++) {
        if (*other != into) {
            float *kept = tc_dendrogram_between(tree, into, *other);
            *kept += share * (*tc_dendrogram_between(tree, from, *other) - *kept);
        }
    }
}

/* Follows nearest neighbours until two are mutual, and joins those. A mean never exceeds the larger
 * of its parts, so a group with no neighbour at `least` will never have one, and is complete. */
static void link_open(tc_dendrogram *tree, open_list open, float least, size_t *chain)
{
    for (size_t length = 0; open.count > 0;) {
        if (length == 0)
            chain[length++] = open.group[0];
        size_t last = chain[length - 1], before = length > 1 ? chain[length - 2] : TC_NONE;
        size_t next = nearest_group(tree, open, last, before, least);
        if (next == TC_NONE) {
            close_group(&open, last);
            length--;
        } else if (next == before) {
            join(tree, &open, TC_MIN(last, before), TC_MAX(last, before));
            length -= 2;
        } else {
            chain[length++] = next;
        }
    }
}

/* Two groups reach `least` only if two of their units do. So the sets that such pairs connect never
 * mix, and each can be linked by itself. */
static tc_status find_connected(tc_pool *pool, const tc_dendrogram *tree, float least,
                                tc_groups *sets)
{
    size_t *root;
    TC_NEW(pool, root, tree->units);
    for (size_t a = 0; a < tree->units; a++) {
        const float *row = tc_dendrogram_row(tree, a);
        root[a] = a;
        for (size_t b = 0; b < a; b++)
            if (row[b] >= least)
                root[tc_forest_root(root, b)] = a;
    }
    for (size_t a = tree->units; a-- > 0;)
        root[a] = root[root[a]];
    return tc_groups_build(pool, root, tree->units, sets);
}

tc_status tc_dendrogram_link(tc_context *context, tc_dendrogram *tree, float least)
{
    TC_SCRATCH(scratch, context);
    tc_groups sets;
    size_t *chain;
    TC_TRY(find_connected(&scratch, tree, least, &sets));
    TC_NEW(&scratch, chain, tree->units);
    for (size_t k = 0; k < sets.count; k++)
        link_open(tree, (open_list){sets.member + sets.first[k], tc_groups_size(&sets, k)}, least,
                  chain);

    /* Each unit points at a lower one, whose parent is final by now. */
    for (size_t unit = 0; unit < tree->units; unit++)
        tree->parent[unit] = tree->parent[tree->parent[unit]];
    return TC_OK;
}
