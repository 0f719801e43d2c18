#include "inference/interpret/sample_map.h"

#include <math.h>

#include "base/sort.h"
#include "reading/preparation/sample_table.h"
#include "reading/preparation/suspects.h"

/* The map rests on this many genes, those that vary most, as the others add more noise than signal.
 * It changes no cluster. */
enum {
    MOST_GENES = 1000
};

static void centre_row(const tc_data *data, size_t row, double *centred)
{
    size_t columns = data->design.columns;
    double level = tc_mean_observed(tc_data_row(data, row), columns);
    tc_row_fill(data, row, centred);
    for (size_t k = 0; k < columns; k++)
        centred[k] -= level;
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
        tc_matrix_add_outer(*product, 0, 1, centred, columns);
    }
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

    /* The tables of older runs, and those that were not prepared, have not been judged yet. */
    tc_data judged = *data;
    if (!data->suspect) {
        TC_NEW(&scratch, judged.suspect, columns);
        TC_TRY(tc_suspects_find(&scratch, data, NULL, judged.suspect));
    }
    TC_NEW(pool, map->suspect, columns);
    for (size_t k = 0; k < columns; k++)
        map->suspect[k] = tc_data_suspicion(&judged, k);
    return TC_OK;
}
