#include "results/report/samples.h"

#include "base/words.h"
#include "inference/interpret/sample_map.h"
#include "results/report/frame.h"
#include "results/report/strips.h"

enum {
    FEWEST_SAMPLES = 4,
    MOST_SAMPLES = 500,
    MOST_KEYS = 12, /* a grouping with more levels gets no key */
    MOST_PANELS = 2 + TC_GROUPINGS
};

static const double panel_height = 170, key_height = 24;

/* A way to colour the samples. That by time has no levels. */
typedef struct {
    const char *title;
    tc_grouping by;
    bool conditions;
} colouring;

typedef struct {
    const tc_view *view;
    const tc_design *design;
    tc_sample_map map;
    const char **name; /* by column */
    colouring panel[MOST_PANELS];
    size_t panels, rows, columns;
} sample_figure;

static tc_pen pen_of_level(const colouring *c, size_t level)
{
    tc_pen pen = tc_pen_series(level);
    pen.colour = c->conditions ? tc_condition_colour(level) : pen.colour;
    pen.width = 3.6;
    return pen;
}

/* From light to dark, without the ramp's white end. */
static tc_colour colour_of_cell(const tc_view *view, size_t cell)
{
    double last = 1;
    for (size_t other = 0; other < view->means.columns; other++)
        last = fmax(last, view->rank[other]);
    return tc_colour_ramp(TC_RAMP_SEQUENTIAL, 0.3 + 0.7 * view->rank[cell] / last);
}

/* Joins each condition's times in their order, and each sample to the mean of its time. */
static tc_status draw_course(const tc_plot *plot, const sample_figure *f)
{
    const tc_view *view = f->view;
    double *x, *y;
    TC_NEW(plot->canvas->pool, x, f->design->cells);
    TC_NEW(plot->canvas->pool, y, f->design->cells);
    for (size_t cell = 0; cell < f->design->cells; cell++) {
        size_t first = f->design->first_column[cell], count = tc_design_replicates(f->design, cell);
        x[cell] = tc_mean_observed(f->map.score[0] + first, count);
        y[cell] = tc_mean_observed(f->map.score[1] + first, count);
        for (size_t k = first; count > 1 && k < first + count; k++)
            tc_plot_line(plot, (double[]){x[cell], f->map.score[0][k]},
                         (double[]){y[cell], f->map.score[1][k]}, 2,
                         (tc_pen){colour_of_cell(view, cell), .width = 0.5});
    }
    for (const tc_strip *s = view->strip; view->timed && s < view->strip + view->strips; s++)
        tc_plot_line(plot, x + s->first, y + s->first, s->cells, (tc_pen){TC_FAINT, .width = 0.8});

    for (size_t k = 0; k < f->design->columns; k++)
        tc_plot_points(plot, f->map.score[0] + k, f->map.score[1] + k, 1,
                       (tc_pen){colour_of_cell(view, f->design->cell_of[k]), .width = 3.6});
    for (size_t cell = view->strip->first; cell < view->strip->first + view->strip->cells; cell++)
        tc_canvas_text(plot->canvas, tc_plot_x(plot, x[cell]), tc_plot_y(plot, y[cell]) - 6,
                       (tc_font){.size = 6, .align = TC_ALIGN_MIDDLE, .room = 40},
                       view->cell_name[cell]);
    return TC_OK;
}

static void draw_levels(const tc_plot *plot, const sample_figure *f, const colouring *c,
                        tc_box key_box)
{
    tc_key key[MOST_KEYS];
    for (size_t k = 0; k < f->design->columns; k++)
        tc_plot_points(plot, f->map.score[0] + k, f->map.score[1] + k, 1,
                       pen_of_level(c, c->by.level_of[k]));
    if (c->by.levels > MOST_KEYS)
        return;
    for (size_t level = 0; level < c->by.levels; level++)
        key[level] = (tc_key){c->by.name[level], pen_of_level(c, level), TC_KEY_MARK};
    tc_canvas_legend(plot->canvas, key_box, key, c->by.levels);
}

static void ring_suspects(const tc_plot *plot, const sample_figure *f, bool with_names)
{
    tc_colour red = tc_colour_ramp(TC_RAMP_DIVERGING, 1);
    for (size_t k = 0; k < f->design->columns; k++) {
        if (!f->map.suspect[k])
            continue;
        double x = tc_plot_x(plot, f->map.score[0][k]), y = tc_plot_y(plot, f->map.score[1][k]);
        tc_canvas_mark(plot->canvas, x, y, (tc_pen){red, 8, .mark = TC_MARK_RING});
        if (with_names)
            tc_canvas_text(
                plot->canvas, x, y + 8,
                (tc_font){.size = 6, .align = TC_ALIGN_MIDDLE, .room = 56, .colour = red},
                f->name[k]);
    }
}

static tc_status draw(tc_canvas *canvas, const void *content)
{
    const sample_figure *f = content;
    tc_axis axis[2];
    for (size_t j = 0; j < 2; j++) {
        axis[j] = tc_axis_named(NULL);
        TC_TRY(tc_text_format(canvas->pool, &axis[j].label, "Component %zu (%.0f%%)", j + 1,
                              100 * f->map.share[j]));
        tc_axis_cover(&axis[j], f->map.score[j], f->design->columns);
        axis[j] = tc_axis_padded(axis[j], 0.12);
    }

    for (size_t i = 0; i < f->panels; i++) {
        tc_box box = tc_box_cell(canvas->page, f->rows, f->columns, i);
        tc_box area = tc_box_inset(box, 0, 0, 0, f->panels > 1 ? key_height : 0);
        tc_plot plot = tc_plot_open(canvas, area, f->panel[i].title, axis[0], axis[1]);
        if (i == 0)
            TC_TRY(draw_course(&plot, f));
        else
            draw_levels(&plot, f, &f->panel[i],
                        tc_box_inset(box, plot.area.x - box.x, area.height, 4, 0));
        ring_suspects(&plot, f, i == 0);
    }
    return TC_OK;
}

static tc_status list_panels(tc_pool *pool, sample_figure *f)
{
    static const char *const titles[TC_GROUPINGS] = {"By subject", "By batch"};
    const tc_view *view = f->view;
    f->panel[f->panels++] = (colouring){.title = view->timed ? "By time" : "Samples"};
    if (view->strips > 1) {
        tc_grouping by = {.levels = view->strips};
        TC_NEW(pool, by.name, view->strips);
        TC_NEW(pool, by.level_of, f->design->columns);
        for (size_t i = 0; i < view->strips; i++) {
            const size_t *first = f->design->first_column + view->strip[i].first;
            by.name[i] = view->strip[i].name;
            for (size_t k = first[0]; k < first[view->strip[i].cells]; k++)
                by.level_of[k] = i;
        }
        f->panel[f->panels++] = (colouring){"By condition", by, true};
    }
    for (tc_grouping_kind kind = 0; kind < TC_GROUPINGS; kind++)
        if (f->design->grouping[kind].levels > 0)
            f->panel[f->panels++] = (colouring){titles[kind], f->design->grouping[kind], false};
    f->rows = f->panels == MOST_PANELS ? 2 : 1;
    f->columns = f->panels / f->rows;
    return TC_OK;
}

static tc_status write_legend(tc_pool *pool, sample_figure *f, const char **legend)
{
    const tc_data *data = f->view->report->data;
    const char *verdict = "";
    TC_NEW(pool, f->name, f->design->columns);
    for (size_t k = 0; k < f->design->columns; k++) {
        f->name[k] =
            data->sample_name ? data->sample_name[k] : f->view->cell_name[f->design->cell_of[k]];
        if (f->map.suspect[k])
            TC_TRY(tc_text_format(pool, &verdict, "%s%s %s looks %s", verdict,
                                  *verdict ? "," : " Ringed, and worth a check:", f->name[k],
                                  f->map.suspect[k]));
    }
    if (*verdict)
        TC_TRY(tc_text_format(pool, &verdict, "%s.", verdict));
    return tc_text_format(
        pool, legend,
        "Each point is a sample, and samples that are alike lie close together. The "
        "axes are the first two principal components of the %zu genes that vary most.%s%s",
        f->map.genes, f->view->timed ? " Darker is later, and a grey line follows the times." : "",
        verdict);
}

tc_status tc_gallery_add_samples(tc_gallery *gallery)
{
    const tc_view *view = gallery->view;
    const tc_data *data = view->report->data;
    const tc_design *design = &data->design;
    if (design->anonymous_replicates || design->columns < FEWEST_SAMPLES ||
        design->columns > MOST_SAMPLES || view->report->profiles->count < 2 ||
        view->report->of_samples)
        return TC_OK;

    sample_figure *f;
    TC_NEW(gallery->pool, f, 1);
    *f = (sample_figure){view, .design = design};
    TC_TRY(tc_sample_map_find(gallery->pool, data, view->report->profiles, &f->map));
    TC_TRY(list_panels(gallery->pool, f));
    tc_figure figure = {"samples",
                        f->panels == 1 ? TC_ONE_COLUMN : TC_TWO_COLUMNS,
                        (double)f->rows * (panel_height + key_height),
                        draw,
                        f,
                        .title = "Samples"};
    TC_TRY(write_legend(gallery->pool, f, &figure.legend));
    return tc_gallery_add(gallery, TC_PLACE_SAMPLES, figure);
}
