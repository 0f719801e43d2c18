#include "tight/null.h"

#include <math.h>

tc_status tc_null_prepare(tc_pool *pool, const tc_profiles *profiles, tc_null *null)
{
    TC_SCRATCH(scratch, pool->context);
    size_t genes = profiles->count, cells = profiles->design->cells, rank = 0;
    tc_matrix centred, by_cell, covariance;
    tc_span span;
    null->profiles = profiles;
    TC_TRY(tc_profiles_filled_means(pool, profiles, &null->means));
    TC_TRY(tc_matrix_new(&scratch, genes, cells, &centred));
    TC_NEW(pool, null->centre, cells);
    TC_NEW(pool, null->distance, genes);
    for (size_t gene = 0; gene < genes; gene++)
        tc_add_scaled(null->centre, 1 / (double)genes, &TC_AT(null->means, gene, 0), cells);
    for (size_t i = 0; i < genes * cells; i++)
        centred.value[i] = null->means.value[i] - null->centre[i % cells];
    TC_TRY(tc_matrix_transpose(&scratch, centred, &by_cell));
    TC_TRY(tc_matrix_multiply(&scratch, by_cell, centred, &covariance));
    TC_TRY(tc_matrix_span(&scratch, covariance, &span));
    while (rank < span.rank && span.values[rank] > 1e-10 * span.values[0])
        rank++;
    TC_TRY(tc_matrix_new(pool, rank, cells, &null->axes));
    for (size_t j = 0; j < rank; j++) {
        const double *direction = &TC_AT(span.vectors, j, 0);
        double deviation = sqrt(span.values[j] / (double)genes);
        tc_add_scaled(&TC_AT(null->axes, j, 0), deviation, direction, cells);
        for (size_t gene = 0; gene < genes; gene++)
            null->distance[gene] =
                hypot(null->distance[gene],
                      tc_dot(&TC_AT(centred, gene, 0), direction, cells) / deviation);
    }
    return TC_OK;
}

tc_status tc_null_draw(tc_context *context, const tc_null *null, tc_random *random, double *values)
{
    TC_SCRATCH(scratch, context);
    const tc_design *design = null->profiles->design;
    size_t rank = null->axes.rows;
    double *direction, *shift;
    TC_NEW(&scratch, direction, rank);
    TC_NEW(&scratch, shift, design->cells);
    for (size_t gene = 0; gene < null->profiles->count; gene++) {
        for (size_t j = 0; j < rank; j++)
            direction[j] = tc_random_normal(random);
        for (size_t cell = 0; cell < design->cells; cell++)
            shift[cell] = null->centre[cell] - TC_AT(null->means, gene, cell);
        double length = sqrt(tc_dot(direction, direction, rank));
        for (size_t j = 0; j < rank; j++)
            tc_add_scaled(shift, null->distance[gene] * direction[j] / length,
                          &TC_AT(null->axes, j, 0), design->cells);
        for (size_t k = 0; k < design->columns; k++)
            values[gene * design->columns + k] =
                tc_profiles_gene(null->profiles, gene)[k] + shift[design->cell_of[k]];
    }
    return TC_OK;
}

void tc_null_q_values(const double *evidence, size_t count, size_t runs, tc_cluster_result *cluster,
                      size_t clusters)
{
    double least = 1;
    for (size_t rank = clusters; rank > 0; rank--) {
        size_t as_strong = 1;
        for (size_t i = 0; i < count; i++)
            as_strong += evidence[i] >= cluster[rank - 1].log_evidence;
        cluster[rank - 1].q_value = least = fmin(least, (double)as_strong / (double)(runs * rank));
    }
}
