/* The ordered heat map of all analysed genes. */
#include "results/report/heat_map.h"

#include <string.h>

#include "results/report/frame.h"
#include "results/report/strips.h"

enum {
    MOST_ROWS = 1400, /* of a block: what a page shows at 150 dpi */
    MOST_PIXELS = 300000
};

static const double named_row = 6.5, block_gap = 8;

static size_t most_rows(const tc_view *view)
{
    return TC_MIN(MOST_ROWS, MOST_PIXELS / view->means.columns);
}

void tc_label_clusters(tc_canvas *canvas, const tc_view_group *clusters, size_t count, tc_box box,
                       bool vertical)
{
    double length = vertical ? box.height : box.width, free_from = -INFINITY;
    double bottom = box.y + box.height, genes = 0, from = 0;
    bool by_family = count > TC_LABEL_LIMIT && clusters->family != 0;
    tc_font font = {.size = 6.5, .align = vertical ? TC_ALIGN_END : TC_ALIGN_MIDDLE};
    for (size_t k = 0; k < count; k++)
        genes += (double)clusters[k].size;
    for (const tc_view_group *c = clusters, *first; c < clusters + count;) {
        double extent = 0;
        for (first = c;
             c == first || (by_family && c < clusters + count && c->family == first->family); c++)
            extent += length * (double)c->size / genes;
        size_t number = by_family ? first->family : first->number;
        double middle = from + extent / 2, reach = vertical ? 3.2 : number > 99 ? 7 : 4.8;
        double inked = extent - fmin(0.8, extent / 4);
        from += extent;
        tc_canvas_box(canvas,
                      vertical ? (tc_box){box.x - 7, box.y + middle - inked / 2, 5, inked}
                               : (tc_box){box.x + middle - inked / 2, bottom + 2, inked, 5},
                      tc_family_colour(first->family));
        if (middle - reach < free_from)
            continue;
        free_from = middle + reach;
        tc_canvas_print(canvas, vertical ? box.x - 9 : box.x + middle,
                        vertical ? box.y + middle : bottom + 13, font, "%zu", number);
    }
    tc_canvas_text(canvas, vertical ? box.x - 29 : box.x + length / 2,
                   vertical ? box.y + length / 2 : bottom + 25,
                   (tc_font){.size = 8, .align = TC_ALIGN_MIDDLE, .angle = vertical ? 90 : 0},
                   by_family ? "Clusters, by family" : "Cluster");
}

/* White is the mean, and the ends are 2.5 standard deviations from it. */
static tc_shading shading_of(const tc_view *view)
{
    size_t count = view->means.rows * view->means.columns;
    double centre = tc_mean_observed(view->means.value, count), squares = 0, seen = 0;
    if (view->report->scale != TC_SCALE_NONE)
        centre = 0;
    for (const double *value = view->means.value; value < view->means.value + count; value++) {
        squares += isnan(*value) ? 0 : (*value - centre) * (*value - centre);
        seen += isnan(*value) ? 0 : 1;
    }
    double reach = squares > 0 ? 2.5 * sqrt(squares / seen) : 1;
    return (tc_shading){TC_RAMP_DIVERGING, centre - reach, centre + reach};
}

/* Where genes outnumber rows, a row is the mean of neighbours. */
static tc_status draw_block(tc_canvas *canvas, const tc_view *view, tc_box box, const size_t *genes,
                            size_t count, tc_shading shading)
{
    double row = box.height / (double)count, *column;
    tc_matrix rows;
    TC_TRY(tc_matrix_new(canvas->pool, TC_MIN(count, most_rows(view)), view->means.columns, &rows));
    TC_NEW(canvas->pool, column, count / rows.rows + 1);
    for (size_t r = 0; r < rows.rows; r++) {
        size_t from = r * count / rows.rows, to = (r + 1) * count / rows.rows;
        for (size_t cell = 0; cell < rows.columns; cell++) {
            for (size_t i = from; i < to; i++)
                column[i - from] = TC_AT(view->means, genes[i], cell);
            TC_AT(rows, r, cell) = tc_mean_observed(column, to - from);
        }
    }
    TC_TRY(tc_strips_draw_heat(canvas, view, box, rows, shading));
    for (size_t i = 0; i < count && row >= named_row - 1e-6; i++)
        tc_canvas_text(canvas, box.x + box.width + 3, box.y + row * ((double)i + 0.5),
                       (tc_font){.size = 5.5, .room = 58}, tc_view_label(view, genes[i]));
    return TC_OK;
}

static void draw_dividers(tc_canvas *canvas, const tc_view *view, tc_box box)
{
    size_t clusters = view->report->clusters;
    for (size_t k = 1; k < clusters && box.height > 5 * (double)clusters; k++) {
        double above = (double)(view->group[TC_LEVEL_CLUSTER][k].member - view->order);
        double y = box.y + box.height * above / (double)view->clustered;
        tc_canvas_line(canvas, box.x, y, box.x + box.width, y, (tc_pen){TC_PAPER, .width = 0.8});
    }
}

static tc_axis cell_axis(const tc_view *view, size_t index)
{
    const tc_strip *strip = &view->strip[index];
    tc_axis axis = tc_axis_categories(view->x_label, view->cell_name + strip->first, strip->cells);
    axis.level = view->timed;
    return axis;
}

static bool has_names(const tc_view *view)
{
    return named_row * (double)view->means.rows <= TC_FULL_PAGE - 110;
}

static double height_of_rows(const tc_view *view)
{
    return has_names(view) ? fmax(90, named_row * (double)view->means.rows) : 500;
}

/* The page's size is fixed before any text is measured, so slanted names are judged by length. */
static double height_of_margins(const tc_view *view)
{
    size_t longest = 0;
    for (size_t cell = 0; !view->timed && cell < view->means.columns; cell++)
        longest = TC_MAX(longest, strlen(view->cell_name[cell]));
    return 58 + fmin(78, 4 * (double)longest);
}

static tc_status draw(tc_canvas *canvas, const void *content)
{
    const tc_view *view = content;
    size_t genes = view->means.rows, others = genes - view->clustered;
    tc_shading shading = shading_of(view);
    tc_box all = tc_box_inset(canvas->page, 40, 18, has_names(view) ? 120 : 62, 0);
    double height = height_of_rows(view), share = (double)view->clustered / (double)genes;
    /* The clusters are the answer, and get most of the room however few their genes are. */
    if (!has_names(view) && view->clustered > 0)
        share = fmax(share, 0.7);
    all.height = height + (others > 0 && view->clustered > 0 ? block_gap : 0);
    tc_box top = {all.x, all.y, all.width, height * share};
    tc_box rest = tc_box_inset(all, 0, all.height - height * (1 - share), 0, 0);
    if (view->clustered > 0) {
        TC_TRY(draw_block(canvas, view, top, view->order, view->clustered, shading));
        draw_dividers(canvas, view, top);
        tc_label_clusters(canvas, view->group[TC_LEVEL_CLUSTER], view->report->clusters, top, true);
    }
    if (others > 0) {
        TC_TRY(draw_block(canvas, view, rest, view->order + view->clustered, others, shading));
        tc_canvas_text(canvas, all.x - 9, rest.y + rest.height / 2,
                       (tc_font){.size = 8, .align = TC_ALIGN_MIDDLE, .angle = 90},
                       rest.height > 50 ? "In no cluster" : "None");
    }
    for (size_t i = 0; i < view->strips; i++) {
        tc_box part = tc_strip_box(view, &view->strip[i], all);
        tc_plot_at(canvas, part, cell_axis(view, i), (tc_axis){.none = true});
        tc_canvas_text(canvas, part.x + part.width / 2, 10,
                       (tc_font){.size = 8, .align = TC_ALIGN_MIDDLE, .room = part.width},
                       view->strip[i].name);
    }
    return tc_heat_key(canvas, (tc_box){canvas->page.width - 14, all.y, 8, 90},
                       (tc_axis){.label = view->units}, shading);
}

tc_status tc_gallery_add_heat_map(tc_gallery *gallery)
{
    const tc_view *view = gallery->view;
    size_t largest_block = TC_MAX(view->clustered, view->means.rows - view->clustered);
    tc_figure figure = {"heatmap", TC_TWO_COLUMNS, height_of_rows(view) + height_of_margins(view),
                        draw,      view,           .title = "Heat map"};
    TC_TRY(tc_text_format(
        gallery->pool, &figure.legend,
        "The %zu analysed gene%s, a row each, as means over replicates.%s%s%s Columns are evenly "
        "spaced, grey is missing, and values beyond the key have its end colours.",
        view->means.rows, tc_plural(view->means.rows),
        view->clustered == 0 ? ""
        : view->groups[TC_LEVEL_FAMILY]
            ? " Rows are ordered by family and cluster, and the bar on the "
              "left has each family's colour."
            : " Rows are ordered by cluster.",
        view->clustered > 0 && view->clustered < view->means.rows
            ? " The genes in no cluster are below, in rows that may be thinner."
            : "",
        largest_block > most_rows(view) ? " Rows too thin to see are averaged with neighbours."
                                        : ""));
    return tc_gallery_add(gallery, TC_PLACE_FIGURES, figure);
}
