#include "inference/tight/families.h"

#include <gsl/gsl_statistics_double.h>
#include <string.h>

#include "inference/partition/labels.h"
#include "inference/tight/linkage.h"

tc_status tc_mean_profiles(tc_pool *pool, tc_matrix means, const size_t *labels, tc_matrix *centres,
                           double **size)
{
    tc_groups groups;
    TC_TRY(tc_groups_build(pool, labels, means.rows, &groups));
    TC_TRY(tc_matrix_new(pool, groups.count, means.columns, centres));
    TC_NEW(pool, *size, groups.count);
    for (size_t k = 0; k < groups.count; k++) {
        (*size)[k] = (double)tc_groups_size(&groups, k);
        for (size_t i = 0; i < tc_groups_size(&groups, k); i++)
            tc_add_scaled(&TC_AT(*centres, k, 0), 1 / (*size)[k],
                          &TC_AT(means, tc_groups_members(&groups, k)[i], 0), means.columns);
    }
    return TC_OK;
}

static double variation(tc_matrix rows, size_t row)
{
    return gsl_stats_tss(&TC_AT(rows, row, 0), 1, rows.columns);
}

tc_status tc_flat_groups(tc_pool *pool, tc_matrix means, const size_t *labels, bool **flat)
{
    /* Of pure noise, the mean of n genes has the share 1 / n. It can change families and modules.
     */
    static const double flat_share = 0.1;
    TC_SCRATCH(scratch, pool->context);
    tc_matrix centres;
    double *size, *total;
    TC_TRY(tc_mean_profiles(&scratch, means, labels, &centres, &size));
    TC_NEW(&scratch, total, centres.rows);
    TC_NEW(pool, *flat, centres.rows);
    for (size_t gene = 0; gene < means.rows; gene++)
        total[labels[gene]] += variation(means, gene);
    for (size_t k = 0; k < centres.rows; k++)
        (*flat)[k] = size[k] * variation(centres, k) < flat_share * total[k];
    return TC_OK;
}

tc_status tc_families_find(tc_context *context, tc_matrix means, const size_t *partition,
                           const size_t *tight, tc_family_cut cut, size_t *family)
{
    TC_SCRATCH(scratch, context);
    tc_matrix centres;
    double *size;
    size_t *joined;
    TC_TRY(tc_mean_profiles(&scratch, means, partition, &centres, &size));

    /* The mean of many flat genes is a faint ripple, whose correlation with a real shape is chance.
     * As a constant it correlates with nothing, and so cannot swamp that shape's family. */
    bool *flat;
    TC_TRY(tc_flat_groups(&scratch, means, partition, &flat));
    for (size_t k = 0; k < centres.rows; k++)
        if (flat[k])
            memset(&TC_AT(centres, k, 0), 0, centres.columns * sizeof *centres.value);

    TC_NEW(&scratch, joined, centres.rows);
    TC_TRY(tc_linkage_by_correlation(context, centres, size, cut.count, cut.correlation, joined));
    for (size_t gene = 0; gene < means.rows; gene++)
        family[gene] = joined[partition[gene]];
    TC_TRY(tc_labels_follow_majority(context, tight, means.rows, family));
    return tc_labels_rank_by_size(context, family, means.rows);
}
