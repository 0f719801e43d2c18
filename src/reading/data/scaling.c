#include "reading/data/scaling.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/sort.h"
#include "reading/data/nuisance.h"

static int by_value(const void *a, const void *b)
{
    return tc_compare_numbers(*(const double *)a, *(const double *)b);
}

void tc_replicates_sort(const tc_design *design, const double *from, double *to)
{
    memmove(to, from, design->columns * sizeof *to);
    for (size_t cell = 0; cell < design->cells; cell++)
        qsort(to + design->first_column[cell], tc_design_replicates(design, cell), sizeof *to,
              by_value);
}

void tc_row_arrange(const tc_design *design, const size_t *column, const double *from, double *to)
{
    for (size_t k = 0, first = 0; k < design->columns; k++) {
        to[k] = from[column[k]];
        if (k + 1 < design->columns && tc_by_place(design, k, k + 1) == 0)
            continue;
        qsort(to + first, k + 1 - first, sizeof *to, by_value);
        first = k + 1;
    }
}

/* Copies a row with its replicates in canonical order. */
static void arrange(const tc_design *design, const size_t *column, const double *from, double *to)
{
    if (!column)
        tc_replicates_sort(design, from, to);
    else if (design->anonymous_replicates)
        tc_row_arrange(design, column, from, to);
    else
        for (size_t k = 0; k < design->columns; k++)
            to[k] = from[column[k]];
}

double tc_mean_of_samples(const tc_design *design, const double *value)
{
    double sum = 0, seen = 0;
    for (size_t k = 0; k < design->columns; k++) {
        if (!isnan(value[k]) && !tc_design_is_copy(design, k)) {
            sum += value[k];
            seen++;
        }
    }
    return sum / seen;
}

/* The standard deviation of centred values. */
static double deviation_of(const tc_design *design, const double *value)
{
    double squares = 0, seen = 0;
    for (size_t k = 0; k < design->columns; k++) {
        if (!isnan(value[k]) && !tc_design_is_copy(design, k)) {
            squares += value[k] * value[k];
            seen++;
        }
    }
    return sqrt(squares / (seen - 1));
}

/* Centres a row and removes its other nuisance effects, if `nuisance` is not NULL. Under the scale
 * `none` it keeps its level. Returns the standard deviation that is left, or 0 if none is. */
static double adjust(const tc_design *design, tc_nuisance *nuisance, tc_scale scale, double *value)
{
    static const double rounding_error = 1e-7; /* of the removal, as a share of the deviation */
    if (scale == TC_SCALE_NONE && !nuisance)
        return 1;
    double level = tc_mean_of_samples(design, value);
    for (size_t k = 0; k < design->columns; k++)
        value[k] -= level;
    double deviation = deviation_of(design, value);
    if (!nuisance)
        return deviation;

    tc_nuisance_remove(nuisance, value);
    double left = deviation_of(design, value);
    for (size_t k = 0; scale == TC_SCALE_NONE && k < design->columns; k++)
        value[k] += level;
    return left > rounding_error * deviation ? left : 0;
}

/* Divided by the root of its deviation s, a gene has the variance s. So the table's variance is the
 * mean of s, which is summed in rising order to be the same for any order of the rows. */
static tc_status fit_pareto(tc_context *context, const double *deviation, size_t rows,
                            double *divisor, double *size)
{
    TC_SCRATCH(scratch, context);
    size_t *order;
    double sum = 0, count = 0;
    TC_TRY(tc_sort_indices(&scratch, rows, tc_by_number, deviation, &order));
    for (size_t i = 0; i < rows; i++) {
        sum += deviation[order[i]];
        count += deviation[order[i]] > 0;
    }
    if (*divisor == 0)
        *divisor = count > 0 ? sqrt(sum / count) : 1;
    if (count > 0)
        *size = sqrt(deviation[order[rows - 1 - (size_t)count / 2]]) / *divisor;
    return TC_OK;
}

tc_status tc_rows_scale(tc_pool *pool, const tc_data *data, const tc_design *design,
                        tc_scaling *scaling, tc_gene_status *status, tc_scaled_rows *rows)
{
    TC_SCRATCH(scratch, pool->context);
    size_t columns = design->columns;
    bool grouped =
        (scaling->column && tc_design_has_groupings(design)) || design->levels_by_condition;
    tc_nuisance nuisance;
    double *deviation;
    TC_NEW(pool, rows->value, data->genes * columns);
    TC_NEW(pool, rows->divisor, data->genes);
    TC_NEW(&scratch, deviation, data->genes);
    if (grouped)
        TC_TRY(tc_nuisance_create(&scratch, design, &nuisance));

    for (size_t row = 0; row < data->genes; row++) {
        double *value = rows->value + row * columns;
        arrange(design, scaling->column, tc_data_row(data, row), value);
        if (status[row] != TC_NOT_DROPPED)
            continue;
        deviation[row] = adjust(design, grouped ? &nuisance : NULL, scaling->scale, value);
        if (!(deviation[row] > 0)) {
            deviation[row] = 0;
            status[row] = TC_GENE_CONSTANT;
        }
    }
    rows->size = 1;
    if (scaling->scale == TC_SCALE_PARETO)
        TC_TRY(fit_pareto(pool->context, deviation, data->genes, &scaling->table_divisor,
                          &rows->size));

    for (size_t row = 0; row < data->genes; row++) {
        if (status[row] != TC_NOT_DROPPED)
            continue;
        rows->divisor[row] = scaling->scale == TC_SCALE_Z ? deviation[row]
                             : scaling->scale == TC_SCALE_PARETO
                                 ? sqrt(deviation[row]) * scaling->table_divisor
                                 : 1;
        for (size_t k = 0; k < columns; k++)
            rows->value[row * columns + k] /= rows->divisor[row];
    }
    return TC_OK;
}
