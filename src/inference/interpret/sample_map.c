#include "inference/interpret/sample_map.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "base/sort.h"

/* The map rests on this many genes, those that vary most, as the others add more noise than signal.
 * This and the limits below change the map and its warning, and no cluster. */
enum {
    MOST_GENES = 1000
};

/* A sample is an outlier (`stray`) if the distance to its nearest replicate is this many times the
 * median of such distances, and also this many median absolute deviations above it. The first alone
 * would be too strict where replicates differ much, and the second where they all differ alike. */
static const double stray_ratio = 1.4, stray_deviations = 6;

static void centre_row(const tc_data *data, size_t row, double *centred)
{
    const tc_design *design = &data->design;
    const double *value = data->value + row * design->columns;
    double level = tc_mean_observed(value, design->columns);
    for (size_t k = 0; k < design->columns; k++) {
        size_t cell = design->cell_of[k];
        double filled = isnan(value[k]) ? tc_mean_observed(value + design->first_column[cell],
                                                           tc_design_replicates(design, cell))
                                        : value[k];
        centred[k] = isnan(filled) ? 0 : filled - level;
    }
}

/* The samples' inner products, over the genes that vary most. */
static tc_status multiply_samples(tc_pool *pool, const tc_data *data, const tc_profiles *profiles,
                                  size_t genes, tc_matrix *product)
{
    size_t columns = data->design.columns, *order;
    double *centred, *squares;
    TC_NEW(pool, centred, columns);
    TC_NEW(pool, squares, profiles->count);
    for (size_t gene = 0; gene < profiles->count; gene++) {
        centre_row(data, profiles->row[gene], centred);
        squares[gene] = tc_dot(centred, centred, columns);
    }
    TC_TRY(tc_sort_indices(pool, profiles->count, tc_by_falling_number, squares, &order));

    TC_TRY(tc_matrix_new(pool, columns, columns, product));
    for (size_t i = 0; i < genes; i++) {
        centre_row(data, profiles->row[order[i]], centred);
        for (size_t k = 0; k < columns; k++)
            tc_add_scaled(&TC_AT(*product, k, 0), centred[k], centred, columns);
    }
    return TC_OK;
}

static tc_status find_strays(tc_pool *pool, const tc_design *design, tc_matrix product, bool *stray)
{
    double *nearest, *known;
    size_t count = 0;
    TC_NEW(pool, nearest, design->columns);
    TC_NEW(pool, known, design->columns);
    for (size_t k = 0; k < design->columns; k++) {
        const size_t *first = design->first_column + design->cell_of[k];
        nearest[k] = NAN;
        for (size_t j = first[0]; j < first[1]; j++)
            if (j != k)
                nearest[k] =
                    fmin(nearest[k], sqrt(fabs(TC_AT(product, k, k) + TC_AT(product, j, j) -
                                               2 * TC_AT(product, k, j))));
        if (!isnan(nearest[k]))
            known[count++] = nearest[k];
    }

    if (count == 0)
        return TC_OK;

    double median = gsl_stats_median(known, 1, count);
    for (size_t i = 0; i < count; i++)
        known[i] = fabs(known[i] - median);
    double limit =
        fmax(stray_ratio * median, median + stray_deviations * gsl_stats_median(known, 1, count));
    for (size_t k = 0; k < design->columns; k++)
        stray[k] = median > 0 && nearest[k] > limit;
    return TC_OK;
}

tc_status tc_sample_map_find(tc_pool *pool, const tc_data *data, const tc_profiles *profiles,
                             tc_sample_map *map)
{
    TC_SCRATCH(scratch, pool->context);
    size_t columns = data->design.columns;
    tc_matrix product;
    tc_svd components;
    double total = 0;
    *map = (tc_sample_map){.genes = TC_MIN(profiles->count, (size_t)MOST_GENES)};
    TC_TRY(multiply_samples(&scratch, data, profiles, map->genes, &product));
    TC_TRY(tc_matrix_svd(&scratch, product, &components));
    for (size_t k = 0; k < columns; k++)
        total += components.values[k];

    /* A component's sign is arbitrary: the first sample goes to the left and below. */
    for (size_t j = 0; j < 2; j++) {
        const double *direction = &TC_AT(components.vectors, j, 0);
        TC_NEW(pool, map->score[j], columns);
        tc_add_scaled(map->score[j], copysign(sqrt(components.values[j]), -direction[0]), direction,
                      columns);
        map->share[j] = total > 0 ? components.values[j] / total : 0;
    }
    TC_NEW(pool, map->stray, columns);
    return find_strays(&scratch, &data->design, product, map->stray);
}
