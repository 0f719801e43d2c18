#include "results/report/overview_drawing.h"

#include <string.h>

#include "results/report/frame.h"
#include "results/report/overview_layout.h"
#include "results/report/strips.h"
#include "results/report/wording.h"

/* In points. Thinner stripes would not print. */
static const double row_gap = 2, stripe = 0.5, figure_width = 16;

static const tc_shading shading = {TC_RAMP_DIVERGING, -2, 2};

static tc_font small(tc_colour colour, tc_align align, double room)
{
    return (tc_font){TC_SMALL_TEXT, .align = align, .room = room, .colour = colour};
}

static tc_box part_of(const tc_overview *o, tc_box column, const tc_overview_row *row)
{
    return (tc_box){column.x, column.y + (double)(row - o->row) * o->row_height + row_gap / 2,
                    column.width, o->row_height - row_gap};
}

/* The height of one of the lines that are centred in a row. */
static double line_at(tc_box box, size_t line, size_t lines)
{
    return box.y + box.height / 2 + TC_TEXT_LINE * ((double)line - (double)(lines - 1) / 2);
}

static void draw_name(tc_canvas *canvas, const tc_overview *o, const tc_overview_row *row)
{
    tc_box box = part_of(o, o->name, row);
    tc_label_lines label;
    size_t lines = 1 + tc_overview_label(o, row->group, box.width, &label);
    tc_canvas_print(canvas, box.x, line_at(box, 0, lines), (tc_font){7, .bold = true}, "%s %zu",
                    tc_level_title(row->group->level), row->group->number);
    for (size_t line = 1; line < lines; line++)
        tc_canvas_text(canvas, box.x, line_at(box, line, lines) + 0.4,
                       small(TC_GREY, TC_ALIGN_START, box.width + 1), label.line[line - 1]);
}

/* A number over a bar, which is filled to this share. */
static void draw_gauge(tc_canvas *canvas, tc_box box, tc_font font, const char *text, double share,
                       tc_colour colour)
{
    tc_box bar = {box.x, box.y + box.height / 2 + 2, box.width - 2, 2.4};
    tc_canvas_text(canvas, box.x, bar.y - 4.2, font, text);
    tc_canvas_box(canvas, bar, TC_FAINT);
    bar.width *= share;
    tc_canvas_box(canvas, bar, colour);
}

static void draw_numbers(tc_canvas *canvas, const tc_overview *o, const tc_overview_row *row)
{
    const tc_view_group *group = row->group;
    char text[TC_TICK_BYTES];
    size_t largest = 0;
    for (size_t i = 0; i < o->rows; i++)
        largest = TC_MAX(largest, o->row[i].group->size);
    tc_tick_text((double)group->size, 0, text);
    draw_gauge(canvas, part_of(o, o->size, row), small(TC_INK, TC_ALIGN_START, 0), text,
               (double)group->size / (double)largest, TC_GREY);

    if (!isnan(group->support)) {
        bool good = group->support >= TC_GOOD_SUPPORT;
        /* Rounded down, so that no group seems to reach the mark and does not. */
        snprintf(text, sizeof text, "%.2f", floor(100 * group->support + 1e-9) / 100);
        draw_gauge(canvas, part_of(o, o->support, row), (tc_font){TC_SMALL_TEXT, .bold = good},
                   text, group->support,
                   good ? tc_colour_series(2) : tc_colour_mix(TC_GREY, TC_PAPER, 0.4));
    }
    tc_box range = part_of(o, o->range, row);
    if (!isnan(group->amplitude))
        tc_canvas_print(canvas, range.x + range.width / 2, line_at(range, 0, 1),
                        small(TC_INK, TC_ALIGN_MIDDLE, 0), group->amplitude < 10 ? "%#.2g" : "%.3g",
                        group->amplitude);
}

/* The times are evenly spaced, as they are in the heat map. */
static tc_axis time_axis(const tc_view *view)
{
    tc_axis axis = tc_axis_padded(tc_time_axis(view, view->strip, true), 0.02);
    axis.level = true;
    axis.text_size = TC_SMALL_TEXT;
    return axis;
}

static void draw_course(tc_canvas *canvas, const tc_overview *o, const tc_overview_row *row)
{
    const tc_view *view = o->view;
    tc_plot plot = {canvas, part_of(o, o->course, row), tc_axis_settled(time_axis(view)), o->z};
    tc_canvas_box(canvas, plot.area, tc_colour_mix(TC_FAINT, TC_PAPER, 0.65));
    tc_plot_mark_y(&plot, 0, (tc_pen){tc_colour_mix(TC_GREY, TC_PAPER, 0.6), .width = 0.3});
    for (const tc_strip *s = view->strip; s < view->strip + view->strips; s++)
        tc_plot_band(&plot, view->rank + s->first, row->lower + s->first, row->upper + s->first,
                     s->cells,
                     tc_colour_fade(tc_condition_colour((size_t)(s - view->strip)), 0.17));
    for (const tc_strip *s = view->strip; s < view->strip + view->strips; s++) {
        tc_colour colour = tc_condition_colour((size_t)(s - view->strip));
        tc_plot_line(&plot, view->rank + s->first, row->mean + s->first, s->cells,
                     (tc_pen){colour, .width = 0.7});
        if (s->cells == 1 || plot.area.width > 5 * (double)s->cells)
            tc_plot_points(&plot, view->rank + s->first, row->mean + s->first, s->cells,
                           (tc_pen){colour, .width = 1.6});
    }
}

/* The stripe of a heat map that stands for a member, of `stripes` in all. */
static size_t stripe_of(const tc_overview_row *row, size_t place, size_t stripes)
{
    return place * stripes / row->group->size;
}

static size_t count_stripes(const tc_overview *o, const tc_overview_row *row)
{
    return TC_MIN(row->group->size, (size_t)fmax(1, (o->row_height - row_gap) / stripe));
}

/* The genes are evenly chosen, and a marked one takes the stripe that its place falls in. */
static tc_status draw_heat(tc_canvas *canvas, const tc_overview *o, const tc_overview_row *row)
{
    size_t bytes = row->z.columns * sizeof *row->z.value;
    tc_matrix z;
    TC_TRY(tc_matrix_new(canvas->pool, count_stripes(o, row), row->z.columns, &z));
    for (size_t i = 0; i < z.rows; i++)
        memcpy(&TC_AT(z, i, 0), &TC_AT(row->z, tc_spread(i, z.rows, row->z.rows), 0), bytes);
    for (const size_t *mark = row->mark; mark < row->mark + row->marks; mark++)
        memcpy(&TC_AT(z, stripe_of(row, *mark, z.rows), 0), &TC_AT(row->z, *mark, 0), bytes);
    return tc_strips_draw_heat(canvas, o->view, part_of(o, o->heat, row), z, shading);
}

static tc_status draw_central_genes(tc_canvas *canvas, const tc_overview *o,
                                    const tc_overview_row *row)
{
    tc_box box = part_of(o, o->genes, row);
    tc_font font = small(TC_INK, TC_ALIGN_START, box.width);
    const char *line[TC_MOST_LINES];
    size_t lines = 0;
    for (size_t used = 0; lines < o->lines && used < row->group->description->facts.size; lines++)
        TC_TRY(tc_leading_genes(canvas->pool, o->view, row->group, font, &used, &line[lines]));
    /* The likest genes of a flat family are so by chance. */
    for (size_t i = 0; i < lines && !row->group->flat; i++)
        tc_canvas_text(canvas, box.x, line_at(box, i, lines), font, line[i]);
    return TC_OK;
}

/* Each name has a line to its stripe. Where the names outnumber the lines of text, they share them,
 * and a count stands for those that still do not fit. */
static tc_status draw_marked_genes(tc_canvas *canvas, const tc_overview *o,
                                   const tc_overview_row *row)
{
    tc_box box = part_of(o, o->genes, row);
    tc_font font = small(TC_INK, TC_ALIGN_START, 0);
    size_t lines = TC_MIN(o->lines, row->marks), stripes = count_stripes(o, row), next = 0;
    for (size_t line = 0; line < lines; line++) {
        size_t first = next, end = ((line + 1) * row->marks + lines - 1) / lines;
        const char *text = "", *longer;
        for (; next < end; next++, text = longer) {
            size_t gene = row->group->member[row->mark[next]];
            double count = line + 1 == lines && next + 1 < end ? figure_width : 0;
            TC_TRY(tc_text_format(canvas->pool, &longer, "%s%s%.80s", text, *text ? ", " : "",
                                  tc_view_label(o->view, gene)));
            if (*text && tc_text_width(font, longer) + count > box.width - TC_LEADER)
                break;
        }
        if (line + 1 == lines && next < row->marks)
            TC_TRY(tc_text_format(canvas->pool, &text, "%s +%zu", text, row->marks - next));

        double y = line_at(box, line, lines), edge = o->heat.x + o->heat.width;
        tc_canvas_text(canvas, box.x + TC_LEADER, y,
                       small(TC_INK, TC_ALIGN_START, box.width - TC_LEADER + 3), text);
        for (size_t i = first; i < next; i++) {
            double share = ((double)stripe_of(row, row->mark[i], stripes) + 0.5) / (double)stripes;
            tc_canvas_point(canvas, edge, box.y + share * box.height);
            tc_canvas_point(canvas, edge + 2, box.y + share * box.height);
            tc_canvas_point(canvas, box.x + TC_LEADER - 3, y);
            tc_canvas_point(canvas, box.x + TC_LEADER - 1, y);
            tc_canvas_stroke(canvas, (tc_pen){TC_INK, .width = 0.3});
        }
    }
    return TC_OK;
}

static void draw_terms(tc_canvas *canvas, const tc_overview *o, const tc_overview_row *row)
{
    tc_box box = part_of(o, o->terms, row);
    size_t lines = TC_MIN(row->terms, o->lines);
    if (lines == 0)
        tc_canvas_text(canvas, box.x, line_at(box, 0, 1), small(TC_GREY, TC_ALIGN_START, 0),
                       "none stands out");
    for (size_t i = 0; i < lines; i++) {
        double y = line_at(box, i, lines), strength = fmin(300, -log10(row->term[i]->q_value));
        tc_canvas_text(
            canvas, box.x, y,
            (tc_font){TC_SMALL_TEXT, .bold = i == 0, .room = box.width - figure_width + 3},
            row->term[i]->label);
        tc_canvas_print(canvas, box.x + box.width, y, small(TC_GREY, TC_ALIGN_END, 0),
                        strength < 9.95 ? "%.1f" : "%.0f", strength);
    }
}

static void draw_heading(tc_canvas *canvas, tc_box column, tc_align align, const char *text)
{
    if (column.width > 0)
        tc_canvas_text(canvas, column.x + column.width * (double)align / 2, column.y - 6,
                       (tc_font){TC_SMALL_TEXT, true, .align = align}, text);
}

static void draw_headings(tc_canvas *canvas, const tc_overview *o)
{
    const tc_view *view = o->view;
    draw_heading(canvas, o->size, TC_ALIGN_START, "Genes");
    draw_heading(canvas, o->support, TC_ALIGN_START, "Support");
    draw_heading(canvas, o->course, TC_ALIGN_MIDDLE, "Mean z-score");
    draw_heading(canvas, o->range, TC_ALIGN_MIDDLE, "Range");
    draw_heading(canvas, o->genes, TC_ALIGN_START, view->marked ? "Marked genes" : "Central genes");
    draw_heading(canvas, o->terms, TC_ALIGN_START, "Enriched sets");
    draw_heading(canvas, o->terms, TC_ALIGN_END, "\xe2\x88\x92log q");
    if (!*view->strip->name)
        draw_heading(canvas, o->heat, TC_ALIGN_MIDDLE, "Single genes");

    /* The conditions' names have the colours of their lines. */
    for (size_t i = 0; i < view->strips; i++) {
        tc_box part = tc_strip_box(view, &view->strip[i], o->heat);
        tc_canvas_text(canvas, part.x + part.width / 2, part.y - 6,
                       (tc_font){TC_SMALL_TEXT, true, TC_ALIGN_MIDDLE, .room = part.width + 2,
                                 .colour = tc_condition_colour(i)},
                       view->strip[i].name);
    }
}

static void draw_axes(tc_canvas *canvas, const tc_overview *o)
{
    const tc_view *view = o->view;
    const tc_overview_row *last = &o->row[o->rows - 1];
    tc_axis z = o->z;
    z.text_size = TC_SMALL_TEXT;
    z.at = (const double[]){-1, 1};
    z.ticks = 2;
    for (const tc_overview_row *row = o->row; row <= last; row++)
        tc_plot_at(canvas, part_of(o, o->course, row),
                   row == last ? time_axis(view) : (tc_axis){.none = true}, z);

    for (const tc_strip *strip = view->strip; strip < view->strip + view->strips; strip++) {
        tc_axis axis = tc_axis_categories(NULL, view->cell_name + strip->first, strip->cells);
        axis.level = true;
        axis.text_size = TC_SMALL_TEXT;
        tc_plot_at(canvas, tc_strip_box(view, strip, part_of(o, o->heat, last)), axis,
                   (tc_axis){.none = true});
    }
    double below = o->heat.y + o->heat.height + 15.5;
    tc_canvas_text(canvas, o->course.x + o->course.width / 2, below,
                   small(TC_INK, TC_ALIGN_MIDDLE, o->course.width + 20), view->x_label);
    tc_canvas_text(canvas, o->heat.x + o->heat.width / 2, below,
                   small(TC_INK, TC_ALIGN_MIDDLE, o->heat.width), view->x_label);
}

static tc_status draw_key(tc_canvas *canvas, const tc_overview *o)
{
    tc_box bar = {o->genes.x + 6, o->heat.y + o->heat.height + 5, 36, 4};
    tc_axis axis = {.text_size = TC_SMALL_TEXT,
                    .ticks = 3,
                    .at = (const double[]){shading.low, 0, shading.high}};
    TC_TRY(tc_heat_key(canvas, bar, axis, shading));
    tc_canvas_text(canvas, bar.x + bar.width + 3, bar.y + 2, small(TC_INK, TC_ALIGN_START, 0),
                   "z-score");
    return TC_OK;
}

tc_status tc_overview_draw(tc_canvas *canvas, const void *content)
{
    const tc_overview *o = content;
    for (const tc_overview_row *row = o->row; row < o->row + o->rows; row++) {
        double rule = part_of(o, o->name, row).y - row_gap / 2;
        tc_canvas_line(canvas, o->name.x, rule, o->width - o->name.x, rule,
                       (tc_pen){row == o->row ? TC_INK : TC_FAINT, .width = 0.4});
        draw_name(canvas, o, row);
        draw_numbers(canvas, o, row);
        draw_course(canvas, o, row);
        TC_TRY(draw_heat(canvas, o, row));
        TC_TRY((o->view->marked ? draw_marked_genes : draw_central_genes)(canvas, o, row));
        if (o->terms.width > 0)
            draw_terms(canvas, o, row);
    }
    draw_headings(canvas, o);
    draw_axes(canvas, o);
    return draw_key(canvas, o);
}
