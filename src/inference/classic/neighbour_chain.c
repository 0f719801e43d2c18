/* Agglomeration by following nearest neighbours until two groups are each other's. */
#include "inference/classic/neighbour_chain.h"

#include <math.h>

#include "inference/classic/settings.h"

/* Groups fill the places 0 to count - 1. Ward's distance is twice the rise in the sum of squares.
 */
typedef struct {
    tc_linkage linkage;
    size_t count;
    tc_distances distances;
    size_t *group, *next;  /* by point: its group's place, and the next member or TC_NONE */
    size_t *first;         /* by place: a member */
    double *size, *within; /* by place; `within` is the sum of squares, for Ward's */
    double *row;
    tc_matrix between; /* has no values until the groups are few enough */
} forest;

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
    for (size_t b = 0; !complete && b < f->count; b++)
        row[b] /= f->size[a] * f->size[b];
    /* The mean squared distance between two groups, less their variances, is that of the means. */
    for (size_t b = 0; f->linkage == TC_LINKAGE_WARD && b < f->count; b++)
        row[b] = (row[b] - f->within[a] / f->size[a] - f->within[b] / f->size[b]) * 2 * f->size[a] *
                 f->size[b] / (f->size[a] + f->size[b]);
}

static tc_status store(tc_pool *pool, forest *f)
{
    TC_TRY(tc_matrix_new(pool, f->count, f->count, &f->between));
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
static void join(forest *f, size_t a, size_t b, double height)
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
    f->first[b] = f->first[last];
    f->size[b] = f->size[last];
    f->within[b] = f->within[last];
    f->count--;
}

static tc_status plant(tc_pool *pool, tc_space space, forest *f)
{
    space.squared = space.squared || f->linkage == TC_LINKAGE_WARD;
    TC_TRY(tc_distances_open(pool, space, false, &f->distances));
    TC_NEW(pool, f->group, f->count);
    TC_NEW(pool, f->next, f->count);
    TC_NEW(pool, f->first, f->count);
    TC_NEW(pool, f->size, f->count);
    TC_NEW(pool, f->within, f->count);
    TC_NEW(pool, f->row, f->count);
    for (size_t i = 0; i < f->count; i++) {
        f->group[i] = f->first[i] = i;
        f->next[i] = TC_NONE;
        f->size[i] = 1;
    }
    return TC_OK;
}

/* The nearest group to the chain's end, of those not on the chain, so that rounding cannot make
 * the chain circle. It is infinitely far if there is none. */
static size_t nearest_outside(forest *f, const size_t *chain, size_t length)
{
    size_t end = chain[length - 1];
    if (!f->between.value)
        measure_by_members(f, end, f->row);
    for (size_t c = 0; f->between.value && c < f->count; c++)
        f->row[c] = TC_AT(f->between, end, c);
    for (size_t i = 0; i < length; i++)
        f->row[chain[i]] = INFINITY;
    return tc_least_at(f->row, f->count);
}

tc_status tc_joins_by_neighbours(tc_context *context, tc_space space, tc_linkage linkage,
                                 size_t most_stored, tc_join *joins)
{
    TC_SCRATCH(scratch, context);
    forest f = {.linkage = linkage, .count = space.points.rows};
    size_t *chain, length = 0;
    double *link; /* from each group of the chain to the one before */
    TC_TRY(plant(&scratch, space, &f));
    TC_NEW(&scratch, chain, f.count);
    TC_NEW(&scratch, link, f.count);

    while (f.count > 1) {
        if (!f.between.value && f.count <= most_stored)
            TC_TRY(store(&scratch, &f));
        if (length == 0)
            chain[length++] = 0;
        size_t next = nearest_outside(&f, chain, length);
        if (length == 1 || f.row[next] < link[length - 1]) {
            link[length] = f.row[next];
            chain[length++] = next;
            continue;
        }
        length -= 2;
        size_t a = TC_MIN(chain[length], chain[length + 1]);
        size_t b = TC_MAX(chain[length], chain[length + 1]);
        double height = fmax(link[length + 1], 0);
        *joins++ =
            (tc_join){f.first[a], f.first[b], linkage == TC_LINKAGE_WARD ? sqrt(height) : height};
        join(&f, a, b, height);
        for (size_t i = 0; i < length; i++)
            chain[i] = chain[i] == f.count ? b : chain[i];
        if (f.count % TC_POINTS_A_CHECK == 0)
            TC_TRY(tc_progress_step(context, 0));
    }
    return TC_OK;
}
