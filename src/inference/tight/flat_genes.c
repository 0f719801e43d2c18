#include "inference/tight/flat_genes.h"

#include <gsl/gsl_statistics_double.h>

#include "base/special.h"
#include "inference/partition/labels.h"

/* What changes by less than this share of the variation is flat. Of pure noise, the mean of n genes
 * has the share 1 / n. It can change families and modules. */
static const double flat_share = 0.1;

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

double tc_variation(tc_matrix rows, size_t row)
{
    return gsl_stats_tss(&TC_AT(rows, row, 0), 1, rows.columns);
}

tc_status tc_flat_groups(tc_pool *pool, tc_matrix means, const size_t *labels, bool **flat)
{
    TC_SCRATCH(scratch, pool->context);
    tc_matrix centres;
    double *size, *total;
    TC_TRY(tc_mean_profiles(&scratch, means, labels, &centres, &size));
    TC_NEW(&scratch, total, centres.rows);
    TC_NEW(pool, *flat, centres.rows);
    for (size_t gene = 0; gene < means.rows; gene++)
        total[labels[gene]] += tc_variation(means, gene);
    for (size_t k = 0; k < centres.rows; k++)
        (*flat)[k] = size[k] * tc_variation(centres, k) < flat_share * total[k];
    return TC_OK;
}

/* The share of a gene's variance that is not noise; or NaN. The noise's is half the mean squared
 * difference between neighbouring samples: replicates or, without any, successive times. */
static double share_of_signal(const tc_profiles *profiles, size_t gene)
{
    const tc_design *design = profiles->design;
    const double *value = tc_profiles_gene(profiles, gene);
    double level = tc_mean_of_samples(design, value), squares = 0, seen = 0, noise = 0, pairs = 0;
    bool replicated = tc_design_has_replicates(design);
    for (size_t k = 0; k < design->columns; k++) {
        if (isnan(value[k]) || tc_design_is_copy(design, k))
            continue;
        squares += (value[k] - level) * (value[k] - level);
        seen++;
        size_t first = replicated ? design->first_column[design->cell_of[k]] : k - (k > 0);
        for (size_t other = first; other < k; other++) {
            if (!isnan(value[other])) {
                noise += (value[k] - value[other]) * (value[k] - value[other]) / 2;
                pairs++;
            }
        }
    }
    return 1 - noise / pairs / (squares / (seen - 1));
}

bool tc_genes_are_noise(const tc_profiles *profiles, const bool *chosen)
{
    double sum = 0, count = 0;
    if (isnan(profiles->design->time[0]) && !tc_design_has_replicates(profiles->design))
        return false;
    for (size_t gene = 0; gene < profiles->count; gene++) {
        double share = chosen[gene] ? share_of_signal(profiles, gene) : NAN;
        sum += isfinite(share) ? share : 0;
        count += isfinite(share) ? 1 : 0;
    }
    return sum < flat_share * count;
}

/* Without any correlation r over n samples, (n - 2) r^2 / (1 - r^2) has the F distribution with 1
 * and n - 2 degrees of freedom. */
double tc_chance_of_following(const tc_profiles *profiles, size_t gene, const double *shape)
{
    const tc_design *design = profiles->design;
    const double *value = tc_profiles_gene(profiles, gene);
    double level = tc_mean_of_samples(design, value), n = 0, x = 0, xx = 0, xy = 0, yy = 0;
    for (size_t k = 0; k < design->columns; k++) {
        if (isnan(value[k]) || tc_design_is_copy(design, k))
            continue;
        double expected = shape[design->cell_of[k]], seen = value[k] - level;
        n++;
        x += expected;
        xx += expected * expected;
        xy += expected * seen;
        yy += seen * seen;
    }
    double r2 = xy * xy / ((xx - x * x / n) * yy);
    if (n < 3 || !(xy > 0 && r2 > 0))
        return 1;
    return r2 < 1 ? tc_f_upper_tail((n - 2) * r2 / (1 - r2), 1, n - 2) / 2 : 0;
}
