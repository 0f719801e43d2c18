/* The chains' traces after warm-up. */
#include "results/report/traces.h"

#include "results/report/frame.h"

enum {
    MOST_POINTS = 500, /* of a chain */
    MOST_CHAINS = 64,
    MOST_IN_ALL = 4000
};

/* Few chains have a colour each, and a key. Many are one faint colour. */
static bool are_few(const tc_run_record *run)
{
    return run->facts.chains <= TC_SERIES_COLOURS;
}

static size_t chains_shown(const tc_run_record *run)
{
    return TC_MAX(1, TC_MIN(run->facts.chains, MOST_CHAINS));
}

static size_t points_shown(const tc_run_record *run)
{
    return TC_MIN(run->archive.sample.chain->count,
                  TC_MIN(MOST_POINTS, MOST_IN_ALL / chains_shown(run)));
}

const char *tc_trace_title(size_t column)
{
    static const char *const titles[TC_DIAGNOSED] = {[TC_TRACE_OBJECTIVE] = "Log objective",
                                                     [TC_TRACE_CLUSTERS] = "Number of clusters",
                                                     [TC_TRACE_LARGEST] = "Largest cluster",
                                                     [TC_TRACE_SINGLETONS] = "Singletons"};
    return titles[column];
}

static tc_status draw_trace(tc_canvas *canvas, const tc_run_record *run, size_t column, tc_box box)
{
    size_t draws = run->archive.sample.chain->count, points = points_shown(run);
    tc_axis x = {.high = (double)(draws * run->settings.mcmc.thin), .label = "Sweep after warm-up"};
    tc_axis y = tc_axis_named(tc_trace_title(column));
    tc_matrix value;
    double sweep[MOST_POINTS], rhat = run->diagnosis[column].rhat;
    TC_TRY(tc_matrix_new(canvas->pool, chains_shown(run), points, &value));
    for (size_t i = 0; i < points; i++) {
        size_t draw = tc_spread(i, points, draws);
        sweep[i] = (double)((draw + 1) * run->settings.mcmc.thin);
        for (size_t c = 0; c < value.rows; c++)
            TC_AT(value, c, i) =
                run->archive.sample.chain[c].trace[draw * TC_TRACE_COLUMNS + column];
    }
    x.whole = true;
    y.whole = column != TC_TRACE_OBJECTIVE;
    tc_axis_cover(&y, value.value, value.rows * points);
    y = tc_axis_padded(y, 0.05);
    tc_plot plot = tc_plot_at(canvas, tc_box_inset(box, 56, 14, 14, 30), x, y);
    for (size_t c = 0; c < value.rows; c++) {
        tc_pen pen = tc_pen_series(are_few(run) ? c : 0);
        pen.colour.alpha = are_few(run) ? 0.7 : 2 / sqrt((double)value.rows);
        pen.width = 0.5;
        tc_plot_line(&plot, sweep, &TC_AT(value, c, 0), points, pen);
        if (points == 1)
            tc_plot_points(&plot, sweep, &TC_AT(value, c, 0), 1, (tc_pen){.colour = pen.colour});
    }
    tc_font font = {.align = TC_ALIGN_END};
    double right = plot.area.x + plot.area.width, nested = run->diagnosis[column].nested_rhat;
    if (!isnan(rhat) && run->facts.short_chains && !isnan(nested))
        tc_canvas_print(canvas, right, plot.area.y - 4, font, "R-hat %.2f, nested %.2f", rhat,
                        nested);
    else if (!isnan(rhat))
        tc_canvas_print(canvas, right, plot.area.y - 4, font, "R-hat %.2f", rhat);
    return TC_OK;
}

static tc_status draw(tc_canvas *canvas, const void *content)
{
    const tc_run_record *run = content;
    size_t shown = are_few(run) ? run->facts.chains : 0;
    tc_key key[TC_SERIES_COLOURS];
    for (size_t c = 0; c < shown; c++) {
        key[c] = (tc_key){.pen = tc_pen_series(c)};
        TC_TRY(tc_text_format(canvas->pool, &key[c].label, "Chain %zu", c + 1));
    }
    double legend = tc_canvas_legend(canvas, tc_box_inset(canvas->page, 56, 4, 14, 0), key, shown);
    tc_box grid = tc_box_inset(canvas->page, 0, legend + 4, 0, 0);
    for (size_t column = 0; column < TC_DIAGNOSED; column++)
        TC_TRY(
            draw_trace(canvas, run, column, tc_box_cell(grid, (TC_DIAGNOSED + 1) / 2, 2, column)));
    return TC_OK;
}

tc_status tc_gallery_add_traces(tc_gallery *gallery)
{
    const tc_run_record *run = gallery->view->run;
    if (!run)
        return TC_OK;
    tc_figure figure = {"traces", TC_TWO_COLUMNS, 280, draw, run, .title = "Traces"};
    const char *which = "each chain";
    if (run->facts.chains > MOST_CHAINS)
        TC_TRY(tc_text_format(gallery->pool, &which, "the first %d chains", MOST_CHAINS));
    TC_TRY(tc_text_format(
        gallery->pool, &figure.legend, "The course of %s after warm-up%s. %s", which,
        run->archive.sample.chain->count > points_shown(run) ? ", at evenly chosen draws" : "",
        run->facts.short_chains ? "Each short chain keeps to its own way of dividing the genes, so "
                                  "R-hat is high. The results average over them."
                                : "Chains that agree overlap, and their R-hat is near 1."));
    return tc_gallery_add(gallery, TC_PLACE_CHAINS, figure);
}
