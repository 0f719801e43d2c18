#include "results/report/overview_layout.h"

#include <gsl/gsl_sort_double.h>
#include <gsl/gsl_statistics_double.h>
#include <string.h>

#include "results/report/wording.h"

enum {
    QUARTILE_GENES = 300 /* more would move no band visibly */
};

/* In points. */
static const double top_margin = 17, bottom_margin = 24, side_margin = 2, column_gap = 5;
static const double text_share = 0.41; /* the most of the width, for the genes and the terms */
static const double least_name = 54, most_name = 110, least_terms = 72;
static const double least_row = 17, most_row = 46;

/* A gene's means, less their mean and over their standard deviation. */
static void find_z_scores(const double *mean, size_t cells, double *z)
{
    double level = tc_mean_observed(mean, cells);
    for (size_t cell = 0; cell < cells; cell++)
        z[cell] = (mean[cell] - level) * (mean[cell] - level);
    double variance = tc_mean_observed(z, cells), factor = variance > 0 ? 1 / sqrt(variance) : 0;
    for (size_t cell = 0; cell < cells; cell++)
        z[cell] = (mean[cell] - level) * factor;
}

static tc_status find_course(tc_pool *pool, const tc_view *view, tc_overview_row *row)
{
    size_t size = row->group->size, cells = view->means.columns;
    double *column, sorted[QUARTILE_GENES];
    TC_TRY(tc_matrix_new(pool, size, cells, &row->z));
    TC_NEW(pool, row->mean, cells);
    TC_NEW(pool, row->lower, cells);
    TC_NEW(pool, row->upper, cells);
    TC_NEW(pool, column, size);
    for (size_t i = 0; i < size; i++)
        find_z_scores(&TC_AT(view->means, row->group->member[i], 0), cells, &TC_AT(row->z, i, 0));

    for (size_t cell = 0; cell < cells; cell++) {
        size_t seen = 0;
        for (size_t i = 0; i < size; i++)
            column[i] = TC_AT(row->z, i, cell);
        for (size_t i = 0, some = TC_MIN(size, QUARTILE_GENES); i < some; i++)
            if (!isnan(column[tc_spread(i, some, size)]))
                sorted[seen++] = column[tc_spread(i, some, size)];
        gsl_sort(sorted, 1, seen);
        row->mean[cell] = tc_mean_observed(column, size);
        row->lower[cell] = seen ? gsl_stats_quantile_from_sorted_data(sorted, 1, seen, 0.25) : NAN;
        row->upper[cell] = seen ? gsl_stats_quantile_from_sorted_data(sorted, 1, seen, 0.75) : NAN;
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

tc_status tc_overview_measure(tc_pool *pool, const tc_view *view, tc_group_list list,
                              tc_overview *overview)
{
    tc_axis z = {.low = -1, .high = 1};
    *overview = (tc_overview){view, .rows = list.count};
    TC_NEW(pool, overview->row, list.count);
    for (size_t i = 0; i < list.count; i++) {
        tc_overview_row *row = &overview->row[i];
        row->group = list.group[i];
        TC_TRY(find_course(pool, view, row));
        TC_TRY(find_marks(pool, view, row));
        row->terms = tc_best_terms(view, row->group, row->term, TC_MOST_LINES);
        tc_axis_cover(&z, row->mean, view->means.columns);
        tc_axis_cover(&z, row->lower, view->means.columns);
        tc_axis_cover(&z, row->upper, view->means.columns);
    }
    overview->z = tc_axis_padded(z, 0.03);
    return TC_OK;
}

static bool fits(const char *line, double room)
{
    return tc_text_width((tc_font){.size = TC_SMALL_TEXT}, line) <= room;
}

size_t tc_overview_label(const tc_overview *o, const tc_view_group *group, double room,
                         tc_label_lines *label)
{
    size_t count = 0;
    for (const char *rest = group->shape; *rest && count + 1 < o->lines; count++) {
        char *line = label->line[count];
        snprintf(line, sizeof *label->line, "%s", rest);
        /* Each joint, from the last, ends the line until that fits. */
        for (char *at = line + strlen(line); at > line && count + 2 < o->lines; at--)
            if ((strncmp(at, " at ", 4) == 0 || strncmp(at, " in ", 4) == 0 ||
                 strncmp(at - 1, ", ", 2) == 0) &&
                !fits(line, room))
                *at = '\0';
        rest += strlen(line);
        rest += *rest == ' ';
    }
    return count;
}

/* As narrow as leaves every label whole, within a limit. */
static double width_of_names(const tc_overview *o, double most)
{
    double width = least_name;
    for (const tc_overview_row *row = o->row; row < o->row + o->rows;) {
        tc_label_lines label;
        bool whole = true;
        for (size_t i = tc_overview_label(o, row->group, width, &label); i > 0; i--)
            whole = whole && fits(label.line[i - 1], width);
        if (whole || width + 1 > most)
            row++;
        else
            width++;
    }
    return width;
}

static double width_of_terms(const tc_overview *o)
{
    const double figure = 16;
    double widest = 0;
    for (const tc_overview_row *row = o->row; row < o->row + o->rows; row++)
        for (size_t i = 0; i < TC_MIN(row->terms, o->lines); i++)
            widest = fmax(widest, tc_text_width((tc_font){TC_SMALL_TEXT, .bold = i == 0},
                                                row->term[i]->label));
    return o->view->report->enrichment ? fmin(0.31 * o->width, fmax(least_terms, figure + widest))
                                       : 0;
}

/* Room for each row's first genes, one to a line, or for all that are marked. */
static double width_of_genes(const tc_overview *o)
{
    const bool *marked = o->view->marked;
    const double comma = 3.5;
    double wanted = 42;
    for (const tc_overview_row *row = o->row; row < o->row + o->rows; row++) {
        size_t shown = marked ? row->marks : TC_MIN(o->lines, row->group->size);
        double line[TC_MOST_LINES] = {0};
        for (size_t i = 0; i < shown; i++) {
            size_t gene = row->group->member[marked ? row->mark[i] : i];
            double *width = &line[i * o->lines / shown];
            *width += comma +
                      tc_text_width((tc_font){.size = TC_SMALL_TEXT}, tc_view_label(o->view, gene));
            wanted = fmax(wanted, *width + (marked ? TC_LEADER : 0));
        }
    }
    return fmin(wanted, (marked ? 0.19 : 0.125) * o->width);
}

void tc_overview_lay_out(tc_overview *o, double width, double height, bool exact)
{
    const tc_view_group *first = o->row->group;
    const double size = 22, support = isnan(first->support) ? 0 : 25, y_ticks = 8;
    const double range = isnan(first->amplitude) ? 0 : 17;
    o->row_height = (height - top_margin - bottom_margin) / (double)o->rows;
    o->row_height = fmin(exact ? INFINITY : most_row, fmax(least_row, o->row_height));
    o->width = width;
    o->height = top_margin + (double)o->rows * o->row_height + bottom_margin;
    o->height = exact && o->row_height > least_row ? height : ceil(o->height);
    o->lines = (size_t)fmin(TC_MOST_LINES, fmax(1, (o->row_height - 2) / TC_TEXT_LINE));

    /* The course and the heat map share what the text leaves. Long labels take their room from the
     * gene sets. Without gene sets, more genes fit. */
    double genes = width_of_genes(o), terms = width_of_terms(o);
    if (terms == 0 && !o->view->marked)
        genes = fmax(genes, 0.17 * width);
    double spare = text_share * width - genes + least_name;
    double name = width_of_names(o, fmin(most_name, spare - fmin(terms, least_terms)));
    terms = fmin(terms, spare - name);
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
