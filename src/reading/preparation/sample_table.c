#include "reading/preparation/sample_table.h"

#include <gsl/gsl_statistics_double.h>

#include "base/random.h"
#include "reading/data/profiles.h"

/* These only decide on warnings. More genes would cost time and change little. */
enum {
    FEWEST_GENES = 100,
    FEWEST_GENES_PER_SAMPLE = 3,
    ENOUGH_GENES = 3000,
    FEWEST_SAMPLES = 5,
    MOST_SAMPLES = 500
};

void tc_row_fill(const tc_data *data, size_t row, double *filled)
{
    const tc_design *design = &data->design;
    const double *value = tc_data_row(data, row);
    double level = tc_mean_observed(value, design->columns);
    for (size_t k = 0; k < design->columns; k++) {
        size_t cell = design->cell_of[k];
        filled[k] = isnan(value[k]) ? tc_mean_observed(value + design->first_column[cell],
                                                       tc_design_replicates(design, cell))
                                    : value[k];
        filled[k] = isnan(filled[k]) ? level : filled[k];
    }
}

size_t tc_neighbouring_cell(const tc_design *design, size_t cell, size_t side)
{
    const size_t *first = design->first_cell + tc_design_condition_of(design, cell);
    if (side == 0)
        return cell > first[0] ? cell - 1 : TC_NONE;
    return cell + 1 < first[1] ? cell + 1 : TC_NONE;
}

bool tc_sample_has_replicate(const tc_sample_table *t, size_t column)
{
    const size_t *first = t->design->first_column + t->design->cell_of[column];
    for (size_t k = first[0]; k < first[1]; k++)
        if (t->in_use[k] && t->original[k] != t->original[column])
            return true;
    return false;
}

/* It is expressed, varies, and has three quarters of its values. The choice of genes to cluster
 * does not count: a bad sample shows in the others too. */
static bool is_usable(const tc_data *data, size_t row)
{
    tc_extremes v = tc_extremes_observed(tc_data_row(data, row), data->design.columns);
    return data->dropped[row] != TC_GENE_LOW_COUNTS && 4 * v.seen >= 3 * data->design.columns &&
           v.least < v.most;
}

static bool are_equal(tc_matrix value, size_t a, size_t b)
{
    for (size_t gene = 0; gene < value.rows; gene++)
        if (TC_AT(value, gene, a) != TC_AT(value, gene, b))
            return false;
    return true;
}

tc_status tc_sample_table_build(tc_pool *pool, const tc_data *data, tc_sample_table *t)
{
    size_t columns = data->design.columns, usable = 0, genes = 0, *missing;
    bool *chosen;
    *t = (tc_sample_table){.design = &data->design};
    if (columns < FEWEST_SAMPLES || columns > MOST_SAMPLES || data->design.anonymous_replicates)
        return TC_OK;
    TC_NEW(pool, chosen, data->genes);
    for (size_t row = 0; row < data->genes; row++) {
        chosen[row] = is_usable(data, row);
        usable += chosen[row];
    }

    /* The genes are thinned by their ids, and so whatever the order of the file. */
    uint64_t step = TC_MAX(usable / ENOUGH_GENES, 1);
    for (size_t row = 0; row < data->genes; row++) {
        chosen[row] = chosen[row] && tc_hash_text(data->id[row]) % step == 0;
        genes += chosen[row];
    }
    if (genes < FEWEST_GENES || genes < FEWEST_GENES_PER_SAMPLE * columns)
        return TC_OK;

    TC_TRY(tc_matrix_new(pool, genes, columns, &t->value));
    TC_NEW(pool, missing, columns);
    for (size_t row = 0, gene = 0; row < data->genes; row++) {
        if (!chosen[row])
            continue;
        tc_row_fill(data, row, &TC_AT(t->value, gene++, 0));
        for (size_t k = 0; k < columns; k++)
            missing[k] += isnan(data->value[row * columns + k]) != 0;
    }

    TC_NEW(pool, t->original, columns);
    TC_NEW(pool, t->in_use, columns);
    for (size_t k = 0; k < columns; k++) {
        while (!are_equal(t->value, t->original[k], k))
            t->original[k]++;
        /* The baseline of ratios is constant, and no measurement. */
        double least, most;
        gsl_stats_minmax(&least, &most, t->value.value + k, columns, genes);
        t->in_use[k] = 3 * missing[k] <= genes && least < most;
    }
    return TC_OK;
}
