#include "inference/model/regions.h"

#include <math.h>
#include <string.h>

#include "base/sort.h"

/* Regions need only be approximate. A few outliers are not worth a shortlist of their own, so each
 * half gets at least one gene in LEAST_PART. Both change the draws, but not their distribution. */
enum {
    TWO_MEANS_ROUNDS = 3,
    LEAST_PART = 8
};

static void find_mean(tc_matrix z, const size_t *gene, size_t count, double *mean)
{
    memset(mean, 0, z.columns * sizeof *mean);
    for (size_t i = 0; i < count; i++)
        tc_add_scaled(mean, 1 / (double)count, &TC_AT(z, gene[i], 0), z.columns);
}

/* Puts first the genes that lie beyond `level` in a direction, and counts them. */
static size_t divide(tc_matrix z, size_t *gene, size_t count, const double *direction, double level)
{
    size_t front = 0;
    for (size_t i = 0; i < count; i++) {
        size_t own = gene[i];
        bool beyond = tc_dot(&TC_AT(z, own, 0), direction, z.columns) > level;
        gene[i] = gene[front];
        gene[front] = own;
        front += beyond;
    }
    return front;
}

/* A few rounds of 2-means, from a cut through the mean. Returns the size of the front part, and
 * leaves the direction of the cut at the start of `work`. */
static size_t halve(tc_matrix z, size_t *gene, size_t count, double *work)
{
    double *a = work, *b = work + z.columns;
    find_mean(z, gene, count, b);
    memcpy(a, &TC_AT(z, gene[count / 2], 0), z.columns * sizeof *a);
    tc_add_scaled(a, -1, b, z.columns);
    size_t front = divide(z, gene, count, a, tc_dot(a, b, z.columns));

    for (int round = 0; round < TWO_MEANS_ROUNDS && front > 0 && front < count; round++) {
        find_mean(z, gene, front, a);
        find_mean(z, gene + front, count - front, b);
        double level = (tc_dot(a, a, z.columns) - tc_dot(b, b, z.columns)) / 2;
        tc_add_scaled(a, -1, b, z.columns);
        front = divide(z, gene, count, a, level);
    }

    size_t least = TC_MAX(1, count / LEAST_PART);
    return TC_MIN(TC_MAX(front, least), count - least);
}

/* Moves the cut that `halve` made to the nearest multiple of `unit` genes. */
static tc_status round_cut(tc_context *context, tc_matrix z, size_t *gene, size_t count,
                           const double *direction, size_t unit, size_t *front)
{
    TC_SCRATCH(scratch, context);
    double *along;
    size_t *order;
    TC_NEW(&scratch, along, count);
    for (size_t i = 0; i < count; i++)
        along[i] = tc_dot(&TC_AT(z, gene[i], 0), direction, z.columns);
    TC_TRY(tc_sort_indices(&scratch, count, tc_by_falling_number, along, &order));

    for (size_t i = 0; i < count; i++)
        order[i] = gene[order[i]];
    memcpy(gene, order, count * sizeof *gene);
    *front = unit * TC_MAX(1, TC_MIN((*front + unit / 2) / unit, (count - 1) / unit));
    return TC_OK;
}

void tc_regions_describe(tc_matrix z, const double *t, const tc_regions *regions, size_t index)
{
    tc_region *region = &regions->region[index];
    const size_t *gene = regions->gene + region->first;
    size_t count = region->end - region->first;
    double squares = 0, rest = 0;
    find_mean(z, gene, count, region->centre);
    for (size_t i = 0; i < count; i++) {
        const double *own = &TC_AT(z, gene[i], 0);
        squares += tc_distance2(own, region->centre, z.columns) / (double)count;
        rest += (t[gene[i]] - tc_dot(own, own, z.columns)) / (double)count;
    }
    region->t = rest + tc_dot(region->centre, region->centre, z.columns);
    region->radius = sqrt(squares);
}

tc_status tc_regions_build(tc_pool *pool, tc_matrix z, const double *t, size_t most, size_t unit,
                           tc_regions *regions)
{
    TC_SCRATCH(scratch, pool->context);
    size_t *ends, pending = 1, capacity = 0; /* a stack of the parts that are still to be done */
    double *work, *centres;
    *regions = (tc_regions){0};
    TC_NEW(pool, regions->gene, z.rows);
    TC_NEW(&scratch, ends, z.rows + 1);
    TC_NEW(&scratch, work, 2 * z.columns);
    for (size_t gene = 0; gene < z.rows; gene++)
        regions->gene[gene] = gene;

    ends[0] = z.rows;
    for (size_t first = 0; first < z.rows;) {
        size_t end = ends[pending - 1];
        if (end - first > most) {
            size_t *gene = regions->gene + first, front = halve(z, gene, end - first, work);
            if (unit > 1)
                TC_TRY(round_cut(pool->context, z, gene, end - first, work, unit, &front));
            ends[pending++] = first + front;
            continue;
        }
        TC_GROW(pool, regions->region, capacity, regions->count + 1);
        regions->region[regions->count++] = (tc_region){.first = first, .end = end};
        first = ends[--pending];
    }

    TC_NEW(pool, centres, regions->count * z.columns);
    for (size_t k = 0; k < regions->count; k++) {
        regions->region[k].centre = centres + k * z.columns;
        tc_regions_describe(z, t, regions, k);
    }
    return TC_OK;
}
