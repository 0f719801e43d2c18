#include "inference/classic/reference.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>

#include "base/statistics.h"

tc_status tc_reference_draw(tc_pool *pool, tc_space space, tc_reference kind, tc_random *random,
                            tc_space *reference)
{
    tc_matrix from = space.points, *to = &reference->points;
    reference->squared = space.squared;
    TC_TRY(tc_matrix_new(pool, from.rows, from.columns, to));
    for (size_t j = 0; j < from.columns; j++) {
        double least, most;
        gsl_stats_minmax(&least, &most, from.value + j, from.columns, from.rows);
        for (size_t i = 0; i < from.rows; i++) {
            if (kind == TC_REFERENCE_UNIFORM) {
                TC_AT(*to, i, j) = least + (most - least) * tc_random_uniform(random);
            } else {
                size_t other = tc_random_below(random, i + 1);
                TC_AT(*to, i, j) = TC_AT(*to, other, j);
                TC_AT(*to, other, j) = TC_AT(from, i, j);
            }
        }
    }
    return TC_OK;
}

tc_status tc_principal_scores(tc_pool *pool, tc_matrix points, tc_matrix *scores)
{
    TC_SCRATCH(scratch, pool->context);
    tc_matrix by_columns, centred, axes;
    tc_svd svd;
    TC_TRY(tc_matrix_transpose(&scratch, points, &by_columns));
    for (size_t j = 0; j < points.columns; j++)
        tc_centre(&TC_AT(by_columns, j, 0), points.rows);
    TC_TRY(tc_matrix_transpose(&scratch, by_columns, &centred));
    /* With X = U S V', the scores are X V or U S: whichever of V and U is the smaller. */
    if (points.rows >= points.columns) {
        TC_TRY(tc_matrix_svd(&scratch, by_columns, &svd));
        TC_TRY(tc_matrix_transpose(&scratch, svd.vectors, &axes));
        return tc_matrix_multiply(pool, centred, axes, scores);
    }
    TC_TRY(tc_matrix_svd(&scratch, centred, &svd));
    TC_TRY(tc_matrix_transpose(pool, svd.vectors, scores));
    for (size_t i = 0; i < points.rows; i++)
        for (size_t j = 0; j < points.rows; j++)
            TC_AT(*scores, i, j) *= svd.values[j];
    return TC_OK;
}
