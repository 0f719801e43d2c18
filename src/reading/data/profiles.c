#include "reading/data/profiles.h"

#include <math.h>
#include <string.h>

#include "base/sort.h"
#include "reading/data/sample_order.h"

const char *tc_gene_status_name(tc_gene_status status)
{
    static const char *const names[] = {"tight",      "kept",     "scattered",      "empty",
                                        "too_sparse", "constant", "exact_fit",      "low_counts",
                                        "not_listed", "not_top",  "not_significant"};
    return (size_t)status < TC_COUNT(names) ? names[status] : NULL;
}

bool tc_is_constant(tc_extremes values)
{
    static const double rounding_share = 1e-13; /* of the values' size */
    return values.most - values.least <=
           fmax(rounding_share * fabs(values.most), 1 / TC_VALUE_LIMIT);
}

tc_gene_status tc_row_status(const tc_data *data, size_t row)
{
    const tc_design *design = &data->design;
    const double *value = tc_data_row(data, row);
    if (data->dropped[row] != TC_NOT_DROPPED)
        return data->dropped[row];
    tc_extremes values = tc_extremes_observed(value, design->columns);
    if (values.seen == 0)
        return TC_GENE_EMPTY;

    size_t first = 0, last = design->columns - 1;
    while (isnan(value[first]))
        first++;
    while (isnan(value[last]))
        last--;
    if (values.seen < 3 || design->cell_of[first] == design->cell_of[last])
        return TC_GENE_TOO_SPARSE;
    return tc_is_constant(values) ? TC_GENE_CONSTANT : TC_NOT_DROPPED;
}

typedef struct {
    const tc_data *data;
    const double *value;
    bool rounded; /* scaled rows that differed only in level (z: or size) agree to rounding */
    double steps; /* of that rounding, in a unit: 1e9 in a typical row's standard deviation */
} scaled_rows;

static int compare_values(const scaled_rows *rows, size_t a, size_t b, bool rounded)
{
    size_t columns = rows->data->design.columns;
    for (size_t k = 0; k < columns; k++) {
        double x = rows->value[a * columns + k], y = rows->value[b * columns + k];
        int order = rounded ? tc_compare_numbers(rint(x * rows->steps), rint(y * rows->steps))
                            : tc_compare_numbers(x, y);
        if (order != 0)
            return order;
    }
    return 0;
}

static int by_values_then_id(const void *data, size_t a, size_t b)
{
    const scaled_rows *rows = data;
    int order = compare_values(rows, a, b, rows->rounded);
    if (order == 0)
        order = strcmp(rows->data->id[a], rows->data->id[b]);
    return order ? order : compare_values(rows, a, b, false);
}

static tc_status reserve(tc_pool *pool, size_t room, tc_profiles *profiles)
{
    profiles->count = 0;
    TC_NEW(pool, profiles->value, room * profiles->design->columns);
    TC_NEW(pool, profiles->row, room);
    TC_NEW(pool, profiles->divisor, room);
    TC_NEW(pool, profiles->identical, room);
    return TC_OK;
}

static void append(tc_profiles *profiles, const double *value, size_t row, double divisor,
                   bool identical)
{
    size_t gene = profiles->count++, columns = profiles->design->columns;
    memcpy(profiles->value + gene * columns, value, columns * sizeof *value);
    profiles->row[gene] = row;
    profiles->divisor[gene] = divisor;
    profiles->identical[gene] = identical;
}

/* Conditions that share a sample, as a common baseline, have no offsets to take out. */
static tc_status center_by_condition(tc_pool *pool, const tc_data *data, tc_profiles *profiles)
{
    tc_design *design;
    if (data->design.conditions == 1 || tc_design_copies(profiles->design) > 0)
        return TC_OK;
    if (data->design.conditions == data->design.cells)
        return TC_REFUSE(
            pool->context,
            "%s: no condition has two times, so --center condition would leave nothing",
            data->source);
    TC_NEW(pool, design, 1);
    *design = *profiles->design;
    design->levels_by_condition = true;
    /* Replicates that are sorted by value have lost their subjects and batches. */
    if (!profiles->scaling.column)
        memset(design->grouping, 0, sizeof design->grouping);
    profiles->design = design;
    return TC_OK;
}

tc_status tc_profiles_build(tc_pool *pool, const tc_data *data, tc_scaling scaling,
                            tc_gene_status *status, tc_profiles *profiles)
{
    TC_SCRATCH(scratch, pool->context);
    *profiles = (tc_profiles){.design = &data->design, .scaling = scaling};
    if (scaling.column) {
        tc_design *by_sample;
        TC_NEW(pool, by_sample, 1);
        TC_TRY(tc_samples_design(pool, data, scaling.column, scaling.original, by_sample));
        profiles->design = by_sample;
    }
    if (scaling.center == TC_CENTER_CONDITION)
        TC_TRY(center_by_condition(pool, data, profiles));

    tc_scaled_rows scaled;
    for (size_t row = 0; row < data->genes; row++)
        status[row] = tc_row_status(data, row);
    TC_TRY(tc_rows_scale(&scratch, data, profiles->design, &profiles->scaling, status, &scaled));

    size_t *order, columns = data->design.columns;
    scaled_rows rows = {data, scaled.value,
                        scaling.scale == TC_SCALE_Z || scaling.scale == TC_SCALE_PARETO,
                        1e9 / scaled.size};
    TC_TRY(tc_sort_indices(&scratch, data->genes, by_values_then_id, &rows, &order));
    TC_TRY(reserve(pool, data->genes, profiles));
    for (size_t k = 0, before = TC_NONE; k < data->genes; k++) {
        size_t row = order[k];
        if (status[row] != TC_NOT_DROPPED)
            continue;
        append(profiles, scaled.value + row * columns, row, scaled.divisor[row],
               before != TC_NONE && compare_values(&rows, row, before, rows.rounded) == 0);
        before = row;
    }
    return TC_OK;
}

tc_status tc_profiles_subset(tc_pool *pool, const tc_profiles *profiles, const bool *chosen,
                             tc_profiles *subset)
{
    *subset = *profiles;
    size_t count = 0;
    for (size_t gene = 0; gene < profiles->count; gene++)
        count += chosen[gene];
    TC_TRY(reserve(pool, count, subset));

    bool equal_chosen = false;
    for (size_t gene = 0; gene < profiles->count; gene++) {
        equal_chosen = equal_chosen && profiles->identical[gene];
        if (chosen[gene])
            append(subset, tc_profiles_gene(profiles, gene), profiles->row[gene],
                   profiles->divisor[gene], equal_chosen);
        equal_chosen = equal_chosen || chosen[gene];
    }
    return TC_OK;
}

size_t tc_profiles_distinct(const tc_profiles *profiles)
{
    size_t count = 0;
    for (size_t gene = 0; gene < profiles->count; gene++)
        count += !profiles->identical[gene];
    return count;
}

tc_status tc_profiles_label_distinct(tc_pool *pool, const tc_profiles *profiles,
                                     const size_t *labels, size_t **distinct)
{
    TC_NEW(pool, *distinct, profiles->count);
    for (size_t gene = 0; gene < profiles->count; gene++)
        (*distinct)[gene] = profiles->identical[gene] ? TC_NONE : labels[gene];
    return TC_OK;
}

void tc_cell_means(const tc_design *design, const double *value, double *mean)
{
    for (size_t cell = 0; cell < design->cells; cell++)
        mean[cell] = tc_mean_observed(value + design->first_column[cell],
                                      tc_design_replicates(design, cell));
}

tc_status tc_profiles_cell_means(tc_pool *pool, const tc_profiles *profiles, tc_matrix *means)
{
    TC_TRY(tc_matrix_new(pool, profiles->count, profiles->design->cells, means));
    for (size_t gene = 0; gene < profiles->count; gene++)
        tc_cell_means(profiles->design, tc_profiles_gene(profiles, gene), &TC_AT(*means, gene, 0));
    return TC_OK;
}

tc_status tc_profiles_filled_means(tc_pool *pool, const tc_profiles *profiles, tc_matrix *means)
{
    TC_TRY(tc_profiles_cell_means(pool, profiles, means));
    for (size_t gene = 0; gene < means->rows; gene++) {
        double *mean = &TC_AT(*means, gene, 0), level = tc_mean_observed(mean, means->columns);
        for (size_t cell = 0; cell < means->columns; cell++)
            if (isnan(mean[cell]))
                mean[cell] = level;
    }
    return TC_OK;
}
