#include "inference/classic/group_distances.h"

#include <math.h>

/* Groups fill the places 0 to count - 1. Ward's distance is twice the rise in the sum of squares.
 */
typedef struct {
    tc_pool *pool;
    tc_linkage linkage;
    size_t most_stored, count;
    bool rooted; /* a height is the root of a distance */
    tc_distances distances;
    size_t *group, *next;  /* by point: its group's place, and the next member or TC_NONE */
    size_t *first;         /* by place: a member */
    size_t *lowest;        /* by place: the lowest member, whose `group` is kept to the end */
    double *size, *within; /* by place; `within` is the sum of squares, for Ward's */
    double *row;
    tc_matrix between; /* has no values until the groups are few enough */
    tc_join *join;     /* where the next one goes */
} forest;

/* From sums of distances to their means or, with `within`, to Ward's distances: the mean squared
 * distance between two groups, less their variances, is that of their means. */
TC_WIDE static void tc_wide_average(double *restrict row, const double *restrict size,
                                    const double *restrict within, size_t a, size_t count)
{
    for (size_t b = 0; b < count; b++)
        row[b] /= size[a] * size[b];
    for (size_t b = 0; within && b < count; b++)
        row[b] = (row[b] - within[a] / size[a] - within[b] / size[b]) * 2 * size[a] * size[b] /
                 (size[a] + size[b]);
}

static void measure_by_members(forest *f, size_t a, double *row)
{
    bool complete = f->linkage == TC_LINKAGE_COMPLETE;
    size_t points = f->distances.panel.count;
    for (size_t b = 0; b < f->count; b++)
        row[b] = 0;
    for (size_t member = f->first[a]; member != TC_NONE; member = f->next[member]) {
        const double *distance = tc_distances_from(&f->distances, member);
        for (size_t i = 0; i < points; i++) {
            double *to = &row[f->group[i]];
            *to = complete ? TC_MAX(*to, distance[i]) : *to + distance[i];
        }
    }
    if (!complete)
        tc_wide_average(row, f->size, f->linkage == TC_LINKAGE_WARD ? f->within : NULL, a,
                        f->count);
}

static tc_status store_if_few(forest *f)
{
    if (f->between.value || f->count > f->most_stored)
        return TC_OK;
    TC_TRY(tc_matrix_new(f->pool, f->count, f->count, &f->between));
    for (size_t a = 0; a < f->count; a++)
        measure_by_members(f, a, &TC_AT(f->between, a, 0));
    return TC_OK;
}

/* The formulas of Lance and Williams. */
static void update_stored(forest *f, size_t a, size_t b, double height)
{
    double *to_a = &TC_AT(f->between, a, 0), *to_b = &TC_AT(f->between, b, 0);
    double na = f->size[a], nb = f->size[b];
    for (size_t c = 0; c < f->count; c++) {
        double nc = f->size[c];
        if (f->linkage == TC_LINKAGE_COMPLETE)
            to_a[c] = TC_MAX(to_a[c], to_b[c]);
        else if (f->linkage == TC_LINKAGE_AVERAGE)
            to_a[c] = (na * to_a[c] + nb * to_b[c]) / (na + nb);
        else
            to_a[c] = ((na + nc) * to_a[c] + (nb + nc) * to_b[c] - nc * height) / (na + nb + nc);
        TC_AT(f->between, c, a) = to_a[c];
    }
    for (size_t c = 0, last = f->count - 1; c < last; c++)
        TC_AT(f->between, c, b) = to_b[c] = TC_AT(f->between, last, c);
}

/* Gives a group's members this place, and returns the last of them. */
static size_t relabel(forest *f, size_t member, size_t place)
{
    for (; f->next[member] != TC_NONE; member = f->next[member])
        f->group[member] = place;
    f->group[member] = place;
    return member;
}

/* Joins b to a, for a < b, and moves the last group to b's place. */
static void merge(forest *f, size_t a, size_t b, double height)
{
    size_t last = f->count - 1;
    if (f->between.value) {
        update_stored(f, a, b, height);
    } else {
        f->next[relabel(f, f->first[b], a)] = f->first[a];
        f->first[a] = f->first[b];
        if (b != last)
            relabel(f, f->first[last], b);
    }
    f->size[a] += f->size[b];
    f->within[a] += f->within[b] + height / 2;
    f->lowest[a] = TC_MIN(f->lowest[a], f->lowest[b]);
    f->lowest[b] = f->lowest[last];
    if (b != last)
        f->group[f->lowest[b]] = b;
    f->group[f->lowest[a]] = a;
    f->first[b] = f->first[last];
    f->size[b] = f->size[last];
    f->within[b] = f->within[last];
    f->count--;
}

static tc_status plant(tc_pool *pool, tc_space space, forest *f)
{
    /* The largest distance is the root of the largest square, which saves taking the others. */
    f->rooted =
        f->linkage == TC_LINKAGE_WARD || (f->linkage == TC_LINKAGE_COMPLETE && !space.squared);
    space.squared = space.squared || f->rooted;
    TC_TRY(tc_distances_open(pool, space, false, &f->distances));
    TC_NEW(pool, f->group, f->count);
    TC_NEW(pool, f->next, f->count);
    TC_NEW(pool, f->first, f->count);
    TC_NEW(pool, f->lowest, f->count);
    TC_NEW(pool, f->size, f->count);
    TC_NEW(pool, f->within, f->count);
    TC_NEW(pool, f->row, f->count);
    for (size_t i = 0; i < f->count; i++) {
        f->group[i] = f->first[i] = f->lowest[i] = i;
        f->next[i] = TC_NONE;
        f->size[i] = 1;
    }
    return TC_OK;
}

static void measure(void *state, size_t group, tc_open_groups open, double *distance)
{
    forest *f = state;
    if (!f->between.value)
        measure_by_members(f, f->group[group], f->row);
    const double *row = f->between.value ? &TC_AT(f->between, f->group[group], 0) : f->row;
    for (size_t i = 0; i < open.count; i++)
        distance[i] = row[f->group[open.group[i]]];
}

static tc_status join_groups(void *state, tc_join join, tc_open_groups open)
{
    forest *f = state;
    size_t a = TC_MIN(f->group[join.a], f->group[join.b]);
    size_t b = TC_MAX(f->group[join.a], f->group[join.b]);
    double height = fmax(join.height, 0);
    *f->join++ = (tc_join){f->first[a], f->first[b], f->rooted ? sqrt(height) : height};
    merge(f, a, b, height);
    if (open.count % TC_POINTS_A_CHECK == 0)
        TC_TRY(tc_progress_step(f->pool->context, 0));
    return store_if_few(f);
}

tc_status tc_joins_by_neighbours(tc_context *context, tc_space space, tc_linkage linkage,
                                 size_t most_stored, tc_join *joins)
{
    TC_SCRATCH(scratch, context);
    forest f = {&scratch, linkage, most_stored, space.points.rows, .join = joins};
    tc_open_groups open;
    TC_TRY(plant(&scratch, space, &f));
    TC_TRY(store_if_few(&f));
    TC_TRY(tc_open_all(&scratch, f.count, &open));
    return tc_neighbour_chain(context, (tc_group_distances){&f, measure, join_groups}, open,
                              INFINITY);
}
