#include "results/report/overview.h"

#include <string.h>

#include "results/report/curves.h"
#include "results/report/frame.h"
#include "results/report/heat.h"
#include "results/report/overview_rows.h"
#include "results/report/strips.h"
#include "results/report/wording.h"

enum {
    MOST_NAMED_ROWS = 36, /* what a printed page holds */
    MOST_TEXT_LINES = 4,
    GENES_A_POINT = 2 /* of a row's height: thinner stripes would not print */
};

/* The layout, in points. */
static const double top_margin = 18, bottom_margin = 22, row_gap = 1.5, column_gap = 6;
static const double least_row = 16.5, most_row = 44, body_height = 260, text_line = 7.2;
static const double text_size = 5.8, count_width = 14;

/* Each gene is shown in its own standard deviations, so that a weak module's shape is as clear as a
 * strong one's. */
static const tc_shading shading = {TC_RAMP_DIVERGING, -2.2, 2.2};

typedef struct {
    const tc_view *view;
    tc_view even_view; /* its curves have the times evenly spaced, as the heat map has */
    tc_figure_settings even_settings;
    const tc_view_group *const *row;
    size_t rows;
    double row_height;
    size_t text_lines;
    tc_box name, heat, curve, range, genes, terms; /* the columns, over all rows */
} overview;

static tc_box row_of(const overview *o, tc_box column, size_t row)
{
    return (tc_box){column.x, top_margin + (double)row * o->row_height, column.width,
                    o->row_height - row_gap};
}

/* The height of one of the lines that are centred in a row. */
static double line_at(tc_box box, size_t line, size_t lines)
{
    return box.y + box.height / 2 + text_line * ((double)line - (double)(lines - 1) / 2);
}

/* A row for each of some genes, evenly chosen, and a column for each cell. */
static tc_status standardise(tc_pool *pool, const tc_view *view, const tc_view_group *group,
                             size_t most, tc_matrix *z)
{
    size_t cells = view->means.columns;
    TC_TRY(tc_matrix_new(pool, TC_MIN(most, group->size), cells, z));
    for (size_t i = 0; i < z->rows; i++) {
        const double *mean =
            &TC_AT(view->means, group->member[tc_spread(i, z->rows, group->size)], 0);
        double level = tc_mean_observed(mean, cells), *row = &TC_AT(*z, i, 0);
        for (size_t cell = 0; cell < cells; cell++)
            row[cell] = (mean[cell] - level) * (mean[cell] - level);
        double deviation = sqrt(tc_mean_observed(row, cells));
        for (size_t cell = 0; cell < cells; cell++)
            row[cell] = (mean[cell] - level) / (deviation > 0 ? deviation : 1);
    }
    return TC_OK;
}

static tc_status draw_heat(tc_canvas *canvas, const tc_view *view, const tc_view_group *group,
                           tc_box box)
{
    tc_matrix z, part;
    TC_TRY(standardise(canvas->pool, view, group, (size_t)(GENES_A_POINT * box.height), &z));
    for (const tc_strip *strip = view->strip; strip < view->strip + view->strips; strip++) {
        TC_TRY(tc_matrix_new(canvas->pool, z.rows, strip->cells, &part));
        for (size_t i = 0; i < z.rows; i++)
            tc_add_scaled(&TC_AT(part, i, 0), 1, &TC_AT(z, i, strip->first), strip->cells);
        TC_TRY(tc_heat_draw(canvas, tc_strip_box(view, strip, box), part, shading));
    }
    return TC_OK;
}

static tc_status draw_curves(tc_canvas *canvas, const tc_view *view, const tc_view_group *group,
                             tc_box box)
{
    tc_axis y = tc_axis_named(NULL);
    tc_cover_curve(view, group, &y);
    tc_plot plot = {canvas, box, tc_axis_settled(tc_time_axis(view, view->strip)),
                    tc_axis_settled(tc_axis_padded(y, 0.08))};
    tc_canvas_box(canvas, box, tc_colour_fade(TC_FAINT, 0.35));
    for (size_t i = 0; i < view->strips; i++)
        TC_TRY(tc_draw_curve(&plot, view, group, &view->strip[i],
                             (tc_pen){tc_condition_colour(i), .width = 0.8}));
    return TC_OK;
}

static void draw_name(tc_canvas *canvas, const tc_view_group *group, tc_box box)
{
    char size[TC_TICK_BYTES];
    tc_tick_text((double)group->size, 0, size);
    tc_canvas_print(canvas, box.x, line_at(box, 0, 2), (tc_font){.size = 6.2, .bold = true},
                    "%s %zu", tc_level_title(group->level), group->number);
    tc_canvas_print(canvas, box.x, line_at(box, 1, 2),
                    (tc_font){.size = text_size, .colour = TC_GREY}, "%s gene%s", size,
                    tc_plural(group->size));
}

static void draw_range(tc_canvas *canvas, const tc_view_group *group, tc_box box)
{
    tc_font font = {.size = text_size, .align = TC_ALIGN_END, .colour = TC_GREY};
    if (!isnan(group->amplitude))
        tc_canvas_print(canvas, box.x + box.width - 1, line_at(box, 0, 1), font,
                        group->amplitude < 10 ? "%#.2g" : "%.3g", group->amplitude);
}

static tc_status draw_genes(tc_canvas *canvas, const overview *o, const tc_view_group *group,
                            tc_box box)
{
    tc_font font = {.size = text_size, .room = box.width};
    size_t used = 0, lines = TC_MIN(o->text_lines, 3), line = 0;
    for (; line + 1 < lines && used < group->description->facts.size; line++) {
        const char *genes;
        TC_TRY(tc_leading_genes(canvas->pool, o->view, group, font, &used, &genes));
        tc_canvas_text(canvas, box.x, line_at(box, line, lines), font, genes);
    }

    char shape[TC_PHRASE_BYTES];
    font.colour = TC_GREY;
    tc_shape_phrase(o->view, group, shape);
    tc_canvas_text(canvas, box.x, line_at(box, line, lines), font, shape);
    return TC_OK;
}

static void draw_terms(tc_canvas *canvas, const overview *o, const tc_view_group *group, tc_box box)
{
    const tc_term *term[MOST_TEXT_LINES];
    size_t count = tc_best_terms(o->view, group, term, o->text_lines);
    tc_font grey = {.size = text_size, .colour = TC_GREY};
    if (count == 0)
        tc_canvas_text(canvas, box.x, line_at(box, 0, 1), grey, "none stands out");

    grey.align = TC_ALIGN_END;
    for (size_t i = 0; i < count; i++) {
        tc_canvas_text(
            canvas, box.x, line_at(box, i, count),
            (tc_font){.size = text_size, .bold = i == 0, .room = box.width - count_width},
            term[i]->label);
        tc_canvas_print(canvas, box.x + box.width, line_at(box, i, count), grey, "%zu",
                        term[i]->overlap);
    }
}

/* A small axis under a column, with the text size of the rows. */
static void draw_ticks(tc_canvas *canvas, tc_box box, tc_axis axis)
{
    axis.label = NULL;
    axis.text_size = text_size;
    tc_plot_at(canvas, box, axis, (tc_axis){.none = true});
}

static tc_status draw_frame(tc_canvas *canvas, const overview *o)
{
    const tc_view *view = o->view;
    tc_font heading = {.size = 6.2, .bold = true, .colour = TC_GREY};
    tc_font centred = {.size = text_size, .align = TC_ALIGN_MIDDLE};
    double above = top_margin - 6, below = o->heat.y + o->heat.height + 16;
    for (const tc_strip *strip = view->strip; strip < view->strip + view->strips; strip++) {
        tc_box part = tc_strip_box(view, strip, o->heat);
        tc_axis axis = tc_axis_categories(NULL, view->cell_name + strip->first, strip->cells);
        tc_font name = {6.2, true, TC_ALIGN_MIDDLE, .room = part.width + 3,
                        .colour = tc_condition_colour((size_t)(strip - view->strip))};
        axis.level = true;
        draw_ticks(canvas, part, axis);
        tc_canvas_text(canvas, part.x + part.width / 2, above, name, strip->name);
    }
    if (!*view->strip->name)
        tc_canvas_text(canvas, o->heat.x, above, heading, "Genes");
    tc_axis time = tc_time_axis(&o->even_view, view->strip);
    time.level = true;
    draw_ticks(canvas, o->curve, time);
    centred.room = o->heat.width;
    tc_canvas_text(canvas, o->heat.x + o->heat.width / 2, below, centred, view->x_label);
    centred.room = o->curve.width + column_gap;
    tc_canvas_text(canvas, o->curve.x + o->curve.width / 2, below, centred, view->x_label);

    tc_canvas_text(canvas, o->curve.x, above, heading, "Curve");
    if (!isnan(o->row[0]->amplitude))
        tc_canvas_text(canvas, o->range.x - 7, above, heading, "Range");
    tc_canvas_text(canvas, o->genes.x, above, heading, "Central genes and shape");
    if (view->report->enrichment) {
        tc_canvas_text(canvas, o->terms.x, above, heading, "Gene sets");
        heading.align = TC_ALIGN_END;
        tc_canvas_text(canvas, o->terms.x + o->terms.width, above, heading, "In set");
    }
    return TC_OK;
}

static tc_status draw_key(tc_canvas *canvas, const overview *o)
{
    enum {
        SHADES = 33
    };
    double shade[SHADES], y = o->heat.y + o->heat.height + 12;
    tc_box bar = {o->genes.x + 14, y - 2.5, 44, 5};
    tc_font font = {.size = text_size, .colour = TC_GREY};
    for (size_t i = 0; i < SHADES; i++)
        shade[i] = shading.low + (shading.high - shading.low) * (double)i / (SHADES - 1);
    tc_canvas_text(canvas, o->genes.x, y, font, "Low");
    tc_canvas_text(canvas, bar.x + bar.width + 3, y, font, "high, for each gene");
    return tc_heat_draw(canvas, bar, (tc_matrix){1, SHADES, shade}, shading);
}

static tc_status draw(tc_canvas *canvas, const void *content)
{
    const overview *o = content;
    for (size_t i = 0; i < o->rows; i++) {
        tc_box genes = row_of(o, o->genes, i);
        double rule = genes.y - row_gap / 2;
        tc_canvas_line(canvas, genes.x, rule, canvas->page.width - 4, rule,
                       (tc_pen){TC_FAINT, .width = 0.4});
        draw_name(canvas, o->row[i], row_of(o, o->name, i));
        TC_TRY(draw_heat(canvas, o->view, o->row[i], row_of(o, o->heat, i)));
        TC_TRY(draw_curves(canvas, &o->even_view, o->row[i], row_of(o, o->curve, i)));
        draw_range(canvas, o->row[i], row_of(o, o->range, i));
        TC_TRY(draw_genes(canvas, o, o->row[i], genes));
        if (o->view->report->enrichment)
            draw_terms(canvas, o, o->row[i], row_of(o, o->terms, i));
    }
    TC_TRY(draw_frame(canvas, o));
    return draw_key(canvas, o);
}

/* The page's size is fixed before any text is measured, so the terms are judged by their length. */
static double width_of_terms(const overview *o)
{
    static const double least = 64, most = 154, a_character = 3.6;
    size_t longest = 0;
    for (size_t i = 0; i < o->rows; i++) {
        const tc_term *term[MOST_TEXT_LINES];
        for (size_t k = tc_best_terms(o->view, o->row[i], term, o->text_lines); k-- > 0;)
            longest = TC_MAX(longest, strlen(term[k]->label));
    }
    double wanted = count_width + a_character * (double)longest;
    return o->view->report->enrichment ? fmin(most, fmax(least, wanted)) : 0;
}

static void lay_out(overview *o)
{
    const double margin = 4, name = 38, range = 14;
    o->row_height = fmin(most_row, fmax(least_row, body_height / (double)o->rows));
    o->text_lines =
        TC_MIN((size_t)MOST_TEXT_LINES, (size_t)((o->row_height - row_gap) / text_line));

    tc_box *const column[] = {&o->name, &o->heat, &o->curve, &o->range, &o->genes, &o->terms};
    double terms = width_of_terms(o), x = margin;
    double rest = TC_TWO_COLUMNS - 2 * margin - 5 * column_gap - name - range - terms;
    const double width[] = {name, 0.43 * rest, 0.18 * rest, range, 0.39 * rest, terms};
    for (size_t i = 0; i < TC_COUNT(column); i++) {
        *column[i] = (tc_box){x, top_margin, width[i], (double)o->rows * o->row_height};
        x += width[i] + column_gap;
    }
}

/* `all` is the number of groups that the rows were chosen from. */
static tc_status write_legend(tc_pool *pool, const overview *o, size_t all, const char **legend)
{
    const tc_view *view = o->view;
    const char *noun = o->row[0]->level == TC_LEVEL_MODULE ? "module" : view->noun, *which;
    const char *order = view->timed && !view->named ? ", in order of their first peaks" : "";
    if (o->rows == all || view->named)
        TC_TRY(tc_text_format(pool, &which, "The %zu %s%s%s%s.", o->rows, noun, tc_plural(o->rows),
                              view->named ? " named" : "", order));
    else
        TC_TRY(tc_text_format(
            pool, &which,
            "%zu of the %zu %ss, chosen to be large, strong and unlike one another%s%s.", o->rows,
            all, noun, view->report->enrichment ? ", and for their gene sets" : "", order));
    return tc_text_format(
        pool, legend,
        "%s Each stripe of the heat map is a gene, scaled to its own mean and standard deviation; "
        "of a large %s, an even selection. The times are evenly spaced. Each curve fills its own "
        "box%s. Between the measured times it can swing, most of all before a "
        "sharp change. The central genes are "
        "those that follow it most closely.%s",
        which, noun,
        isnan(o->row[0]->amplitude) ? ""
                                    : ", and its range (amplitude) is in the unit of the analysed "
                                      "values, which is log2 for counts",
        view->report->enrichment ? " A gene set is listed if the group has more of its genes than "
                                   "chance would give (q < "
                                   "0.05), and they are not just those of a set above it."
                                 : "");
}

tc_status tc_gallery_add_overview(tc_pool *pool, const tc_view *view, tc_gallery *gallery)
{
    bool of_modules = view->report->modules > 0 && !view->named;
    size_t all = of_modules ? view->report->modules : view->chosen_count;
    const tc_view_group **group, **row;
    overview *o;
    if (all == 0)
        return TC_OK;
    TC_NEW(pool, group, all);
    for (size_t k = 0; k < all; k++)
        group[k] = of_modules ? &view->module[k] : view->chosen[k];

    TC_NEW(pool, o, 1);
    *o = (overview){view, *view, *view->settings, group,
                    .rows = TC_MIN(all, (size_t)MOST_NAMED_ROWS)};
    o->even_settings.time_axis = TC_TIME_RANK;
    o->even_view.settings = &o->even_settings;
    if (!view->named) {
        TC_TRY(tc_overview_choose(pool, view, group, all, &row, &o->rows));
        o->row = row;
    }
    lay_out(o);

    tc_figure figure = {
        "overview", TC_TWO_COLUMNS,     ceil(top_margin + o->heat.height + bottom_margin), draw,
        o,          .title = "Overview"};
    TC_TRY(write_legend(pool, o, all, &figure.legend));
    TC_TRY(tc_gallery_add(pool, gallery, TC_PLACE_OPENING, figure));
    gallery->item[gallery->count - 1].rows =
        (tc_figure_rows){o->row, o->rows, top_margin, o->row_height};
    return TC_OK;
}
