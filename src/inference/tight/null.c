#include "inference/tight/null.h"

#include <math.h>

/* A direction with less than this share of the largest variance is one that scaling removed. */
static const double negligible_variance = 1e-10;

/* A gap takes the mean of its cell or, if that has no value at all, the gene's mean. */
static tc_status find_points(tc_pool *pool, tc_null *null)
{
    const tc_profiles *profiles = null->profiles;
    const tc_design *design = profiles->design;
    TC_TRY(tc_profiles_filled_means(pool, profiles, &null->points));
    if (!null->by_sample)
        return TC_OK;
    tc_matrix means = null->points;
    TC_TRY(tc_matrix_new(pool, profiles->count, design->columns, &null->points));
    for (size_t gene = 0; gene < profiles->count; gene++) {
        const double *value = tc_profiles_gene(profiles, gene);
        for (size_t k = 0; k < design->columns; k++)
            TC_AT(null->points, gene, k) =
                isnan(value[k]) ? TC_AT(means, gene, design->cell_of[k]) : value[k];
    }
    return TC_OK;
}

tc_status tc_null_prepare(tc_pool *pool, const tc_profiles *profiles, bool by_sample, tc_null *null)
{
    TC_SCRATCH(scratch, pool->context);
    size_t genes = profiles->count, rank = 0;
    tc_matrix centred, covariance;
    tc_svd svd;
    null->profiles = profiles;
    null->by_sample = by_sample;
    TC_TRY(find_points(pool, null));

    size_t width = null->points.columns;
    TC_TRY(tc_matrix_new(&scratch, genes, width, &centred));
    TC_NEW(pool, null->centre, width);
    TC_NEW(pool, null->distance, genes);
    for (size_t gene = 0; gene < genes; gene++)
        tc_add_scaled(null->centre, 1 / (double)genes, &TC_AT(null->points, gene, 0), width);
    for (size_t i = 0; i < genes * width; i++)
        centred.value[i] = null->points.value[i] - null->centre[i % width];
    TC_TRY(tc_matrix_cross_product(&scratch, centred, &covariance));

    TC_TRY(tc_matrix_svd(&scratch, covariance, &svd));
    while (rank < svd.rank && svd.values[rank] > negligible_variance * svd.values[0])
        rank++;
    TC_TRY(tc_matrix_new(pool, rank, width, &null->axes));
    for (size_t j = 0; j < rank; j++) {
        const double *direction = &TC_AT(svd.vectors, j, 0);
        double deviation = sqrt(svd.values[j] / (double)genes);
        tc_add_scaled(&TC_AT(null->axes, j, 0), deviation, direction, width);
        for (size_t gene = 0; gene < genes; gene++)
            null->distance[gene] =
                hypot(null->distance[gene],
                      tc_dot(&TC_AT(centred, gene, 0), direction, width) / deviation);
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
    TC_NEW(&scratch, shift, null->points.columns);
    for (size_t gene = 0; gene < null->profiles->count; gene++) {
        for (size_t j = 0; j < rank; j++)
            direction[j] = tc_random_normal(random);
        for (size_t j = 0; j < null->points.columns; j++)
            shift[j] = null->centre[j] - TC_AT(null->points, gene, j);
        double length = sqrt(tc_dot(direction, direction, rank));
        for (size_t j = 0; j < rank; j++)
            tc_add_scaled(shift, null->distance[gene] * direction[j] / length,
                          &TC_AT(null->axes, j, 0), null->points.columns);

        const double *own = tc_profiles_gene(null->profiles, gene);
        double *value = values + gene * design->columns;
        for (size_t k = 0; k < design->columns; k++)
            value[k] = tc_design_is_copy(design, k)
                           ? value[design->original[k]]
                           : own[k] + shift[null->by_sample ? k : design->cell_of[k]];
    }
    return TC_OK;
}

tc_status tc_null_evidence_create(tc_pool *pool, size_t tables, size_t genes,
                                  tc_null_evidence *null)
{
    /* A tight cluster has two genes or more. */
    *null = (tc_null_evidence){tables, .room = genes / 2};
    TC_NEW(pool, null->evidence, tables * null->room);
    TC_NEW(pool, null->done, tables);
    return TC_OK;
}

void tc_null_evidence_set(tc_null_evidence *null, size_t table, const double *evidence,
                          size_t clusters)
{
    for (size_t k = 0; k < null->room; k++)
        null->evidence[table * null->room + k] = k < clusters ? evidence[k] : NAN;
    atomic_store(&null->done[table], true);
}

void tc_null_q_values(const double *null_evidence, size_t count, size_t runs,
                      const double *evidence, size_t clusters, double *q_value)
{
    double least = 1;
    for (size_t rank = clusters; rank > 0; rank--) {
        size_t as_strong = 1;
        for (size_t i = 0; i < count; i++)
            as_strong += null_evidence[i] >= evidence[rank - 1];
        q_value[rank - 1] = least = fmin(least, (double)as_strong / (double)(runs * rank));
    }
}
