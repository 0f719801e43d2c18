#include "inference/classic/items.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

#include "base/sort.h"
#include "inference/classic/arrays.h"
#include "inference/classic/impute.h"

/* `shapes`: the level is to be removed, so a row needs values that differ. */
static tc_gene_status screen(const double *value, size_t count, bool shapes)
{
    tc_extremes values = tc_extremes_observed(value, count);
    if (values.seen == 0)
        return TC_GENE_EMPTY;
    if (shapes && tc_is_constant(values))
        return values.seen == 1 ? TC_GENE_TOO_SPARSE : TC_GENE_CONSTANT;
    return TC_NOT_DROPPED;
}

/* Replicates are summed in order of size, so that their order in the file leaves no trace. */
static tc_status average_replicates(tc_pool *pool, const tc_data *data, tc_matrix *means)
{
    const tc_design *design = &data->design;
    double *value;
    TC_TRY(tc_matrix_new(pool, data->genes, design->cells, means));
    TC_NEW(pool, value, design->columns);
    for (size_t row = 0; row < data->genes; row++) {
        tc_replicates_sort(design, tc_data_row(data, row), value);
        tc_cell_means(design, value, &TC_AT(*means, row, 0));
    }
    return TC_OK;
}

typedef struct {
    tc_matrix values;
    const char *const *id;
} named_rows;

static int by_values_then_id(const void *data, size_t a, size_t b)
{
    const named_rows *rows = data;
    for (size_t j = 0; j < rows->values.columns; j++) {
        int order = tc_compare_numbers(TC_AT(rows->values, a, j), TC_AT(rows->values, b, j));
        if (order != 0)
            return order;
    }
    return strcmp(rows->id[a], rows->id[b]);
}

/* Makes points, in canonical order, of the rows that are not set aside. */
static tc_status take_rows(tc_pool *pool, tc_matrix rows, tc_items *items)
{
    size_t count = 0;
    tc_space kept;
    TC_TRY(tc_sort_indices(pool, rows.rows, by_values_then_id, &(named_rows){rows, items->id},
                           &items->input));
    for (size_t i = 0; i < rows.rows; i++)
        if (items->status[items->input[i]] == TC_NOT_DROPPED)
            items->input[count++] = items->input[i];
    TC_TRY(tc_space_subset(pool, (tc_space){rows, false}, items->input, count, &kept));
    items->profile = kept.points;
    return TC_OK;
}

static void rescale(double *value, size_t stride, size_t count, tc_scale scale)
{
    double mean = gsl_stats_mean(value, stride, count);
    double deviation = scale == TC_SCALE_Z ? gsl_stats_sd_m(value, stride, count, mean) : 1;
    if (scale == TC_SCALE_PARETO)
        deviation = sqrt(gsl_stats_sd_m(value, stride, count, mean));
    for (size_t i = 0; scale != TC_SCALE_NONE && i < count; i++)
        value[i * stride] = deviation > 0 ? (value[i * stride] - mean) / deviation : 0;
}

static void center_conditions(const tc_design *design, tc_matrix profile)
{
    for (size_t i = 0; i < profile.rows; i++)
        for (const size_t *cell = design->first_cell; *cell < design->cells; cell++)
            rescale(&TC_AT(profile, i, *cell), 1, cell[1] - *cell, TC_SCALE_CENTER);
}

static tc_status keep_most_variable(tc_pool *pool, size_t most, tc_items *genes)
{
    TC_SCRATCH(scratch, pool->context);
    tc_matrix *profile = &genes->profile;
    size_t *order, count = 0;
    double *variance;
    TC_NEW(&scratch, variance, profile->rows);
    for (size_t i = 0; i < profile->rows; i++)
        variance[i] = gsl_stats_tss(&TC_AT(*profile, i, 0), 1, profile->columns);
    TC_TRY(tc_sort_indices(&scratch, profile->rows, tc_by_falling_number, variance, &order));
    for (size_t i = most; i < profile->rows; i++)
        genes->status[genes->input[order[i]]] = TC_GENE_NOT_TOP;
    for (size_t i = 0; i < profile->rows; i++) {
        if (genes->status[genes->input[i]] == TC_GENE_NOT_TOP)
            continue;
        memmove(&TC_AT(*profile, count, 0), &TC_AT(*profile, i, 0),
                profile->columns * sizeof(double));
        genes->input[count++] = genes->input[i];
    }
    profile->rows = count;
    return TC_OK;
}

/* Turns prepared genes into samples. One without a value of its own is set aside. */
static tc_status turn_to_samples(tc_pool *pool, const tc_arrays *arrays, tc_items *items)
{
    tc_matrix samples;
    size_t count = arrays->values.columns;
    TC_TRY(tc_matrix_new(pool, count, items->profile.rows, &samples));
    TC_NEW(pool, items->status, count);
    TC_NEW(pool, items->gene_id, samples.columns);
    for (size_t gene = 0; gene < samples.columns; gene++)
        items->gene_id[gene] = items->id[items->input[gene]];
    for (size_t k = 0; k < count; k++) {
        size_t sample = arrays->sample[k];
        items->status[sample] = TC_GENE_EMPTY;
        for (size_t gene = 0; gene < samples.columns; gene++) {
            TC_AT(samples, sample, gene) = TC_AT(items->profile, gene, k);
            if (!isnan(TC_AT(arrays->values, items->input[gene], k)))
                items->status[sample] = TC_NOT_DROPPED;
        }
    }
    items->noun = "sample";
    items->inputs = count;
    items->id = arrays->name;
    return take_rows(pool, samples, items);
}

/* The squared standard error of a mean in this cell, from its replicates in all genes. */
static double squared_error(const tc_profiles *profiles, size_t cell)
{
    size_t replicates = tc_design_replicates(profiles->design, cell);
    double squares = 0, degrees_of_freedom = 0;
    for (size_t gene = 0; gene < profiles->count; gene++) {
        const double *value =
            tc_profiles_gene(profiles, gene) + profiles->design->first_column[cell];
        double mean = tc_mean_observed(value, replicates);
        for (size_t k = 0; k < replicates && !isnan(value[k]); k++) {
            squares += (value[k] - mean) * (value[k] - mean);
            degrees_of_freedom += k > 0;
        }
    }
    return squares / degrees_of_freedom / (double)replicates;
}

/* Weighs each squared difference by the inverse of its cell's error variance, with mean weight 1.
 */
static tc_status weigh(tc_pool *pool, const tc_data *data, tc_scale scale, tc_items *items)
{
    TC_SCRATCH(scratch, pool->context);
    tc_profiles profiles;
    tc_gene_status *status;
    tc_matrix profile = items->profile;
    double *weight, mean = 0;
    TC_NEW(&scratch, weight, profile.columns);
    TC_NEW(&scratch, status, data->genes);
    TC_TRY(tc_profiles_build(&scratch, data, (tc_scaling){.scale = scale}, status, &profiles));
    for (size_t cell = 0; cell < profile.columns; cell++) {
        weight[cell] = 1 / squared_error(&profiles, cell);
        if (!isfinite(weight[cell]))
            return TC_REFUSE(pool->context,
                             "--measure weighted needs replicates that differ at every time, and "
                             "time %zu of %zu has none",
                             cell + 1, profile.columns);
        mean += weight[cell] / (double)profile.columns;
    }
    TC_TRY(tc_matrix_new(pool, profile.rows, profile.columns, &items->space.points));
    for (size_t i = 0; i < profile.rows; i++)
        for (size_t cell = 0; cell < profile.columns; cell++)
            TC_AT(items->space.points, i, cell) =
                TC_AT(profile, i, cell) * sqrt(weight[cell] / mean);
    return TC_OK;
}

static tc_status describe(tc_pool *pool, const tc_classic_settings *settings, size_t gaps,
                          tc_items *items)
{
    static const char *const scales[] = {[TC_SCALE_NONE] = "not scaled",
                                         [TC_SCALE_CENTER] = "centred",
                                         [TC_SCALE_Z] = "z-scored",
                                         [TC_SCALE_PARETO] = "Pareto-scaled"};
    static const char *const measures[] = {NULL, "Euclidean distance", "1 - correlation",
                                           "distance weighted by the replicates' variability"};
    const char *imputed = "";
    if (gaps > 0)
        TC_TRY(
            tc_text_format(pool, &imputed, "; %zu missing value%s imputed", gaps, tc_plural(gaps)));
    return tc_text_format(
        pool, &items->description, "%zu of %zu %ss, each with %zu value%s, %s, by %s%s%s%s.",
        items->profile.rows, items->inputs, items->noun, items->profile.columns,
        tc_plural(items->profile.columns), scales[settings->scale], measures[settings->measure],
        settings->standardize_arrays ? "; arrays standardised" : "",
        settings->center == TC_CENTER_CONDITION ? "; centred in each condition" : "", imputed);
}

static tc_status check_count(tc_context *context, const tc_data *data, const tc_items *items,
                             size_t least)
{
    if (items->profile.rows >= least)
        return TC_OK;
    return TC_REFUSE(context,
                     "%s: %zu of the %zu %ss can be used, which is too few; the rest are empty, "
                     "constant or filtered out",
                     data->source, items->profile.rows, items->inputs, items->noun);
}

tc_status tc_items_build(tc_pool *pool, const tc_data *data, const tc_classic_settings *settings,
                         tc_items *items)
{
    TC_SCRATCH(scratch, pool->context);
    bool by_genes = settings->by == TC_BY_GENES;
    bool shapes =
        by_genes && (settings->scale == TC_SCALE_Z || settings->measure == TC_MEASURE_CORRELATION);
    tc_arrays arrays = {0};
    size_t gaps = 0;
    if (!by_genes && settings->measure == TC_MEASURE_WEIGHTED)
        return TC_REFUSE(pool->context, "--measure weighted is for genes, not for --by samples");
    if (settings->center == TC_CENTER_CONDITION &&
        (!by_genes || data->design.conditions == data->design.cells))
        return TC_REFUSE(
            pool->context,
            "--center condition is for genes, in conditions that have two or more times");

    *items = (tc_items){"gene", data->genes, .id = data->id};
    TC_NEW(pool, items->status, data->genes);
    TC_TRY(by_genes ? average_replicates(&scratch, data, &arrays.values)
                    : tc_arrays_build(pool, data, &arrays));
    tc_matrix table = arrays.values;

    /* These methods can use rows that are too sparse or too flat to fit a curve to. */
    for (size_t row = 0; row < data->genes; row++)
        items->status[row] = data->dropped[row] != TC_NOT_DROPPED
                                 ? data->dropped[row]
                                 : screen(&TC_AT(table, row, 0), table.columns, shapes);
    TC_TRY(take_rows(pool, table, items));
    TC_TRY(check_count(pool->context, data, items, 1));

    /* Fill the gaps, standardise the columns and choose the genes, in that order. */
    for (size_t i = 0; i < items->profile.rows * table.columns; i++)
        gaps += isnan(items->profile.value[i]) != 0;
    if (gaps > 0)
        TC_TRY(tc_impute_by_neighbours(pool->context, items->profile, settings->neighbours,
                                       by_genes && table.columns > 3, settings->threads));
    for (size_t cell = 0; settings->standardize_arrays && cell < table.columns; cell++)
        rescale(items->profile.value + cell, table.columns, items->profile.rows, TC_SCALE_Z);
    if (settings->center == TC_CENTER_CONDITION)
        center_conditions(&data->design, items->profile);
    if (settings->most_variable)
        TC_TRY(keep_most_variable(pool, settings->most_variable, items));
    if (!by_genes)
        TC_TRY(turn_to_samples(pool, &arrays, items));
    TC_TRY(check_count(pool->context, data, items, 2));

    TC_NEW(pool, items->point, items->inputs);
    for (size_t input = 0; input < items->inputs; input++)
        items->point[input] = TC_NONE;
    for (size_t point = 0; point < items->profile.rows; point++)
        items->point[items->input[point]] = point;

    /* Scale each point, and place it so that its distances give the measure. */
    for (size_t i = 0; i < items->profile.rows; i++)
        rescale(&TC_AT(items->profile, i, 0), 1, items->profile.columns, settings->scale);
    items->space.points = items->profile;
    if (settings->measure == TC_MEASURE_CORRELATION)
        TC_TRY(tc_space_of_correlation(pool, items->profile, &items->space));
    if (settings->measure == TC_MEASURE_WEIGHTED)
        TC_TRY(weigh(pool, data, settings->scale, items));
    return describe(pool, settings, gaps, items);
}

tc_status tc_items_without(tc_pool *pool, const tc_items *items, size_t column, tc_space *space)
{
    tc_matrix all = items->space.points, rest;
    TC_TRY(tc_matrix_new(pool, all.rows, all.columns - 1, &rest));
    for (size_t i = 0; i < all.rows; i++)
        for (size_t j = 0; j < rest.columns; j++)
            TC_AT(rest, i, j) = TC_AT(all, i, j + (j >= column));
    *space = (tc_space){rest, false};
    return items->space.squared ? tc_space_of_correlation(pool, rest, space) : TC_OK;
}
