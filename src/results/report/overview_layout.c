#include "results/report/overview_layout.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>

#include "results/report/wording.h"

enum {
    QUARTILE_GENES = 300 /* more would move no band visibly */
};

/* In points. */
static const double top_margin = 17, bottom_margin = 24, side_margin = 2, column_gap = 5;
static const double text_share = 0.41; /* the most of the width, for the genes and the terms */
static const double least_row = 17, most_row = 46;

void tc_z_scores(const tc_view *view, size_t gene, double *z)
{
    size_t cells = view->means.columns;
    const double *mean = &TC_AT(view->means, gene, 0);
    double level = tc_mean_observed(mean, cells);
    for (size_t cell = 0; cell < cells; cell++)
        z[cell] = (mean[cell] - level) * (mean[cell] - level);
    double variance = tc_mean_observed(z, cells), factor = variance > 0 ? 1 / sqrt(variance) : 0;
    for (size_t cell = 0; cell < cells; cell++)
        z[cell] = (mean[cell] - level) * factor;
}

static tc_status find_mean(tc_pool *pool, const tc_view *view, tc_overview_row *row)
{
    TC_SCRATCH(scratch, pool->context);
    size_t cells = view->means.columns;
    double *z, *seen;
    TC_NEW(pool, row->mean, cells);
    TC_NEW(&scratch, z, cells);
    TC_NEW(&scratch, seen, cells);
    for (size_t i = 0; i < row->group->size; i++) {
        tc_z_scores(view, row->group->member[i], z);
        for (size_t cell = 0; cell < cells; cell++) {
            row->mean[cell] += isnan(z[cell]) ? 0 : z[cell];
            seen[cell] += isnan(z[cell]) ? 0 : 1;
        }
    }
    for (size_t cell = 0; cell < cells; cell++)
        row->mean[cell] = seen[cell] > 0 ? row->mean[cell] / seen[cell] : NAN;
    return TC_OK;
}

static tc_status find_quartiles(tc_pool *pool, const tc_view *view, tc_overview_row *row)
{
    TC_SCRATCH(scratch, pool->context);
    const tc_view_group *group = row->group;
    double column[QUARTILE_GENES];
    tc_matrix z;
    TC_TRY(tc_matrix_new(&scratch, TC_MIN(group->size, QUARTILE_GENES), view->means.columns, &z));
    TC_NEW(pool, row->lower, z.columns);
    TC_NEW(pool, row->upper, z.columns);
    for (size_t i = 0; i < z.rows; i++)
        tc_z_scores(view, group->member[tc_spread(i, z.rows, group->size)], &TC_AT(z, i, 0));
    for (size_t cell = 0; cell < z.columns; cell++) {
        size_t seen = 0;
        for (size_t i = 0; i < z.rows; i++)
            if (!isnan(TC_AT(z, i, cell)))
                column[seen++] = TC_AT(z, i, cell);
        gsl_sort(column, 1, seen);
        row->lower[cell] = seen ? gsl_stats_quantile_from_sorted_data(column, 1, seen, 0.25) : NAN;
        row->upper[cell] = seen ? gsl_stats_quantile_from_sorted_data(column, 1, seen, 0.75) : NAN;
    }
    return TC_OK;
}

static tc_status find_marks(tc_pool *pool, const tc_view *view, tc_overview_row *row)
{
    size_t capacity = 0;
    for (size_t i = 0; view->marked && i < row->group->size; i++) {
        if (view->marked[row->group->member[i]]) {
            TC_GROW(pool, row->mark, capacity, row->marks + 1);
            row->mark[row->marks++] = i;
        }
    }
    return TC_OK;
}

tc_status tc_overview_measure(tc_pool *pool, const tc_view *view, const tc_view_group *const *group,
                              size_t rows, tc_overview *overview)
{
    tc_axis z = {.low = -1, .high = 1};
    *overview = (tc_overview){view, .rows = rows};
    TC_NEW(pool, overview->row, rows);
    for (size_t i = 0; i < rows; i++) {
        tc_overview_row *row = &overview->row[i];
        row->group = group[i];
        TC_TRY(find_mean(pool, view, row));
        TC_TRY(find_quartiles(pool, view, row));
        TC_TRY(find_marks(pool, view, row));
        row->terms = tc_best_terms(view, group[i], row->term, TC_MOST_LINES);
        tc_axis_cover(&z, row->mean, view->means.columns);
        tc_axis_cover(&z, row->lower, view->means.columns);
        tc_axis_cover(&z, row->upper, view->means.columns);
    }
    overview->z = tc_axis_padded(z, 0.03);
    return TC_OK;
}

static double width_of_terms(const tc_overview *o)
{
    const double least = 72, figure = 16;
    double widest = 0;
    for (const tc_overview_row *row = o->row; row < o->row + o->rows; row++)
        for (size_t i = 0; i < TC_MIN(row->terms, o->lines); i++)
            widest = fmax(widest, tc_text_width((tc_font){TC_SMALL_TEXT, .bold = i == 0},
                                                row->term[i]->label));
    return o->view->report->enrichment ? fmin(0.31 * o->width, fmax(least, figure + widest)) : 0;
}

/* Room for each row's first genes, one to a line, or for all that are marked. */
static double width_of_genes(const tc_overview *o)
{
    const tc_report *report = o->view->report;
    const bool *marked = o->view->marked;
    const double comma = 3.5;
    double wanted = 42;
    for (const tc_overview_row *row = o->row; row < o->row + o->rows; row++) {
        size_t shown = marked ? row->marks : TC_MIN(o->lines, row->group->size);
        double line[TC_MOST_LINES] = {0};
        for (size_t i = 0; i < shown; i++) {
            size_t gene = row->group->member[marked ? row->mark[i] : i];
            double *width = &line[i * o->lines / shown];
            *width +=
                comma + tc_text_width((tc_font){.size = TC_SMALL_TEXT},
                                      tc_data_label(report->data, report->profiles->row[gene]));
            wanted = fmax(wanted, *width + (marked ? TC_LEADER : 0));
        }
    }
    return fmin(wanted, (marked ? 0.19 : 0.125) * o->width);
}

void tc_overview_lay_out(tc_overview *o, double width, double height, bool exact)
{
    const tc_view_group *first = o->row->group;
    const double name = 54, size = 22, support = isnan(first->support) ? 0 : 25, y_ticks = 8;
    const double range = isnan(first->amplitude) ? 0 : 17;
    o->row_height = (height - top_margin - bottom_margin) / (double)o->rows;
    o->row_height = fmin(exact ? INFINITY : most_row, fmax(least_row, o->row_height));
    o->width = width;
    o->height = top_margin + (double)o->rows * o->row_height + bottom_margin;
    o->height = exact && o->row_height > least_row ? height : ceil(o->height);
    o->lines = (size_t)fmin(TC_MOST_LINES, fmax(1, (o->row_height - 2) / TC_TEXT_LINE));

    /* The course and the heat map share what the text leaves. Without gene sets, more genes fit. */
    double genes = width_of_genes(o), terms = fmin(width_of_terms(o), text_share * width - genes);
    if (terms == 0 && !o->view->marked)
        genes = fmax(genes, 0.17 * width);
    double widths[] = {name, size, support, 0, range, 0, genes, terms};
    double rest = width - 2 * side_margin - column_gap;
    for (size_t i = 0; i < TC_COUNT(widths); i++)
        rest -= widths[i] > 0 ? widths[i] + column_gap : 0;
    widths[3] = y_ticks + (o->view->strips > 1 ? 0.32 : 0.42) * (rest - y_ticks);
    widths[5] = rest - widths[3];

    tc_box *const column[] = {&o->name,  &o->size, &o->support, &o->course,
                              &o->range, &o->heat, &o->genes,   &o->terms};
    double x = side_margin;
    for (size_t i = 0; i < TC_COUNT(column); i++) {
        *column[i] = (tc_box){x, top_margin, widths[i], (double)o->rows * o->row_height};
        x += widths[i] > 0 ? widths[i] + column_gap : 0;
    }
    o->course = tc_box_inset(o->course, y_ticks, 0, 0, 0);
}
