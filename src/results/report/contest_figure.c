/* The methods side by side: a row of bar charts, and their agreement with each other. */
#include "results/report/contest_figure.h"

#include <math.h>

enum {
    MEASURES = 6
};

static const double names_width = 66, row_height = 13;

static double measure_of(const tc_contest_entry *e, size_t measure)
{
    double values[MEASURES] = {(double)e->clusters, e->assigned, e->homogeneity,
                               e->silhouette,       e->seconds,  e->labels_ari};
    return values[measure];
}

static void draw_names(tc_canvas *canvas, const tc_contest_record *r, double top)
{
    for (size_t i = 0; i < r->count; i++)
        tc_canvas_text(canvas, names_width - 4, top + ((double)i + 0.5) * row_height,
                       (tc_font){.align = TC_ALIGN_END}, r->entry[i].method);
}

static void draw_bars(tc_canvas *canvas, const tc_contest_record *r, size_t measure, tc_box box)
{
    static const char *const titles[MEASURES] = {"Clusters",   "Share assigned", "Homogeneity",
                                                 "Silhouette", "Seconds",        "ARI with labels"};
    bool share = measure != 0 && measure != 4;
    double most = share ? 1 : 1e-9, room = box.width - 26;
    for (size_t i = 0; i < r->count; i++)
        most = fmax(most, measure_of(&r->entry[i], measure));
    tc_canvas_text(canvas, box.x, box.y - 8, (tc_font){.bold = true}, titles[measure]);
    for (size_t i = 0; i < r->count; i++) {
        double value = measure_of(&r->entry[i], measure), length = room * fmax(value, 0) / most;
        double y = box.y + ((double)i + 0.5) * row_height;
        tc_canvas_box(canvas, (tc_box){box.x, y - 4.5, length, 9}, tc_colour_series(0));
        if (isnan(value))
            tc_canvas_text(canvas, box.x + 2, y, (tc_font){.colour = TC_GREY}, "NA");
        else
            tc_canvas_print(canvas, box.x + length + 2, y, (tc_font){0}, "%.*f",
                            measure == 0 || value >= 100 ? 0 : 2, value);
    }
    tc_canvas_line(canvas, box.x, box.y, box.x, box.y + box.height,
                   (tc_pen){.colour = TC_INK, .width = 0.5});
}

static void draw_agreement(tc_canvas *canvas, const tc_contest_record *r, tc_box box)
{
    tc_canvas_text(canvas, box.x, box.y - 8, (tc_font){.bold = true},
                   "Adjusted Rand index between the methods, with unassigned genes as singletons");
    for (size_t a = 0; a < r->count; a++) {
        for (size_t b = 0; b < r->count; b++) {
            tc_box cell = tc_box_cell(box, r->count, r->count, a * r->count + b);
            double value = r->entry[a].agreement[b], x = cell.x + cell.width / 2;
            tc_canvas_box(canvas, tc_box_inset(cell, 0.5, 0.5, 0.5, 0.5),
                          tc_colour_ramp(TC_RAMP_SEQUENTIAL, value));
            tc_canvas_print(
                canvas, x, cell.y + cell.height / 2,
                (tc_font){.align = TC_ALIGN_MIDDLE, .colour = value > 0.55 ? TC_PAPER : TC_INK},
                "%.2f", value);
            if (a == 0)
                tc_canvas_text(canvas, x, box.y + box.height + 7,
                               (tc_font){.align = TC_ALIGN_MIDDLE, .room = cell.width},
                               r->entry[b].method);
        }
    }
}

static tc_status draw(tc_canvas *canvas, const void *content)
{
    const tc_contest_record *r = content;
    size_t measures = MEASURES - 1;
    for (size_t i = 0; i < r->count; i++)
        measures = isnan(r->entry[i].labels_ari) ? measures : MEASURES;
    tc_box box = {names_width, 20, canvas->page.width - names_width - 4,
                  (double)r->count * row_height};
    draw_names(canvas, r, box.y);
    for (size_t measure = 0; measure < measures; measure++)
        draw_bars(canvas, r, measure, tc_box_cell(box, 1, measures, measure));
    box.y += box.height + 28;
    draw_names(canvas, r, box.y);
    draw_agreement(canvas, r, box);
    return TC_OK;
}

tc_figure tc_contest_figure(const tc_contest_record *record)
{
    return (tc_figure){"contest", TC_TWO_COLUMNS, 66 + 2 * (double)record->count * row_height,
                       draw,      record,         NULL,
                       NULL};
}
