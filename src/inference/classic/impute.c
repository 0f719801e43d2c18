#include "inference/classic/impute.h"

#include <math.h>
#include <string.h>

#include "base/parallel.h"
#include "base/sort.h"
#include "base/statistics.h"
#include "inference/classic/panel.h"

/* Sums over the columns that a row x and each row y both have. */
enum {
    SHARED,
    SUM_X,
    SUM_Y,
    SUM_XX,
    SUM_YY,
    SUM_XY,
    SUMS
};

typedef struct {
    tc_context *context;
    tc_matrix filled, given;
    size_t neighbours;
    bool matched;
    tc_panel centred, seen; /* both 0 where a value is missing */
    double *row_mean, *column_mean;
} table;

/* Gives each block of rows its sums, and each row -correlation, or infinity if they share fewer
 * than `least` columns or either is flat in them. */
TC_WIDE static void tc_wide_correlate(const table *t, size_t row, double least,
                                      double *restrict sums, double *restrict remoteness)
{
    for (size_t first = 0; first < t->given.rows;
         first += TC_BLOCK, sums += (size_t)SUMS * TC_BLOCK) {
        double s[SUMS][TC_BLOCK] = {{0}};
        for (size_t j = 0; j < t->given.columns; j++) {
            const double *y = &TC_PANEL_AT(t->centred, first, j);
            const double *seen = &TC_PANEL_AT(t->seen, first, j);
            double x = TC_AT(t->given, row, j) - t->row_mean[row];
            if (isnan(x))
                continue;
            TC_SIMD
            for (size_t lane = 0; lane < TC_BLOCK; lane++) {
                s[SHARED][lane] += seen[lane];
                s[SUM_X][lane] += x * seen[lane];
                s[SUM_Y][lane] += y[lane];
                s[SUM_XX][lane] += x * x * seen[lane];
                s[SUM_YY][lane] += y[lane] * y[lane];
                s[SUM_XY][lane] += x * y[lane];
            }
        }
        double product[TC_BLOCK];
        TC_SIMD
        for (size_t lane = 0; lane < TC_BLOCK; lane++) {
            double share = 1 / s[SHARED][lane];
            s[SUM_XX][lane] -= s[SUM_X][lane] * s[SUM_X][lane] * share;
            s[SUM_YY][lane] -= s[SUM_Y][lane] * s[SUM_Y][lane] * share;
            s[SUM_XY][lane] -= s[SUM_X][lane] * s[SUM_Y][lane] * share;
            product[lane] = -s[SUM_XY][lane] / (sqrt(s[SUM_XX][lane]) * sqrt(s[SUM_YY][lane]));
        }
        for (size_t lane = 0; lane < TC_BLOCK; lane++)
            remoteness[first + lane] =
                s[SHARED][lane] >= least && fabs(product[lane]) < 2 ? product[lane] : INFINITY;
        memcpy(sums, s, sizeof s);
    }
}

/* What a neighbour says of the row's value in a column. */
static double suggestion(const table *t, const tc_panel *sums, size_t row, size_t neighbour,
                         size_t column)
{
    if (!t->matched)
        return TC_AT(t->given, neighbour, column);
    double s[SUMS];
    for (size_t i = 0; i < SUMS; i++)
        s[i] = TC_PANEL_AT(*sums, neighbour, i);
    return t->row_mean[row] + s[SUM_X] / s[SHARED] +
           (TC_PANEL_AT(t->centred, neighbour, column) - s[SUM_Y] / s[SHARED]) *
               sqrt(s[SUM_XX] / s[SUM_YY]);
}

/* Goes through the neighbours from the nearest on, until every gap has enough of them. */
static void fill_row(const table *t, size_t row, const tc_panel *sums, double *remoteness,
                     size_t *used)
{
    size_t columns = t->given.columns, open = 0;
    const double *given = &TC_AT(t->given, row, 0);
    double *filled = &TC_AT(t->filled, row, 0);
    size_t seen = 0;
    for (size_t j = 0; j < columns; j++) {
        used[j] = 0;
        seen += isnan(given[j]) ? 0 : 1;
        open += isnan(given[j]) && !isnan(t->column_mean[j]);
    }

    /* A correlation over a few columns is high by chance. */
    if (open > 0)
        tc_wide_correlate(t, row, fmax(3, (double)seen / 2), sums->value, remoteness);
    while (open > 0) {
        size_t neighbour = tc_least_at(remoteness, t->given.rows);
        if (remoteness[neighbour] == INFINITY)
            break;
        remoteness[neighbour] = INFINITY;
        for (size_t j = 0; j < columns; j++) {
            if (!isnan(given[j]) || isnan(TC_AT(t->given, neighbour, j)) ||
                used[j] == t->neighbours)
                continue;
            filled[j] = (used[j] ? filled[j] : 0) + suggestion(t, sums, row, neighbour, j);
            open -= ++used[j] == t->neighbours;
        }
    }

    for (size_t j = 0; j < columns; j++) {
        if (used[j])
            filled[j] /= (double)used[j];
        else if (isnan(given[j]))
            filled[j] =
                t->matched || isnan(t->column_mean[j]) ? t->row_mean[row] : t->column_mean[j];
    }
}

static tc_status fill_rows(void *job, size_t first, size_t end)
{
    const table *t = job;
    TC_SCRATCH(scratch, t->context);
    tc_panel sums = {.count = t->given.rows, .columns = SUMS};
    double *remoteness;
    size_t *used;
    TC_NEW(&scratch, sums.value, tc_padded(t->given.rows) * SUMS);
    TC_NEW(&scratch, remoteness, tc_padded(t->given.rows));
    TC_NEW(&scratch, used, t->given.columns);
    for (size_t row = first; row < end; row++)
        fill_row(t, row, &sums, remoteness, used);
    return tc_progress_step(t->context, 0);
}

tc_status tc_impute_by_neighbours(tc_context *context, tc_matrix rows, size_t neighbours,
                                  bool matched, size_t threads)
{
    TC_SCRATCH(scratch, context);
    table t = {context, rows, .neighbours = neighbours, .matched = matched};
    tc_matrix by_columns;
    TC_TRY(tc_matrix_transpose(&scratch, rows, &by_columns));
    TC_TRY(tc_matrix_transpose(&scratch, by_columns, &t.given));
    TC_TRY(tc_panel_from(&scratch, rows, &t.centred));
    TC_TRY(tc_panel_from(&scratch, rows, &t.seen));
    TC_NEW(&scratch, t.row_mean, rows.rows);
    TC_NEW(&scratch, t.column_mean, rows.columns);
    for (size_t j = 0; j < rows.columns; j++)
        t.column_mean[j] = tc_mean_observed(&TC_AT(by_columns, j, 0), rows.rows);
    for (size_t i = 0; i < rows.rows; i++) {
        t.row_mean[i] = tc_mean_observed(&TC_AT(rows, i, 0), rows.columns);
        for (size_t j = 0; j < rows.columns; j++) {
            bool seen = !isnan(TC_AT(rows, i, j));
            TC_PANEL_AT(t.seen, i, j) = seen;
            TC_PANEL_AT(t.centred, i, j) = seen ? TC_AT(rows, i, j) - t.row_mean[i] : 0;
        }
    }
    return tc_parallel_ranges(threads, rows.rows, fill_rows, &t);
}
