#include "results/report/curves.h"

#include "results/report/strips.h"

enum {
    MOST_LINES = 100, /* more only darken a panel */
    FEWEST_LINES = 8,
    MOST_POINTS = 2400 /* of a panel's lines together */
};

static const double band_opacity = 0.22;

static bool is_by_rank(const tc_view *view)
{
    return view->settings->time_axis == TC_TIME_RANK;
}

static const double *places(const tc_view *view)
{
    return is_by_rank(view) ? view->rank : view->time;
}

static double place_of_point(const tc_view *view, size_t point)
{
    const tc_time_point *p = &view->timeline->grid.point[point];
    return is_by_rank(view) ? p->rank : p->time;
}

tc_axis tc_time_axis(const tc_view *view, const tc_strip *strip)
{
    tc_axis x = tc_axis_named(NULL);
    for (size_t i = 0; view->overlaid && i < view->strips; i++)
        strip = view->strip[i].cells > strip->cells ? &view->strip[i] : strip;
    tc_axis_cover(&x, places(view), view->means.columns);
    if (!view->timed || is_by_rank(view)) {
        x.ticks = strip->cells;
        x.at = view->rank + strip->first;
        x.name = view->cell_name + strip->first;
        x.level = view->timed;
    }
    return tc_axis_padded(x, 0.02);
}

size_t tc_most_lines(const tc_view *view)
{
    size_t most = TC_MIN(MOST_LINES, MOST_POINTS / view->means.columns);
    return TC_MAX(FEWEST_LINES, view->overlaid ? most / view->strips : most);
}

/* The gene of a line, or TC_NONE past the last. */
static size_t gene_of_line(const tc_view *view, const tc_view_group *group, size_t line)
{
    size_t lines = TC_MIN(group->size, tc_most_lines(view));
    return line < lines ? group->member[tc_spread(line, lines, group->size)] : TC_NONE;
}

void tc_cover_genes(const tc_view *view, const tc_view_group *group, tc_axis *y)
{
    for (size_t line = 0, gene; (gene = gene_of_line(view, group, line)) != TC_NONE; line++)
        for (size_t cell = 0; cell < view->means.columns; cell++)
            tc_axis_include(y, tc_view_value(view, gene, cell));
}

tc_status tc_draw_genes(const tc_plot *plot, const tc_view *view, const tc_view_group *group,
                        const tc_strip *strip, tc_colour colour)
{
    double lines = (double)TC_MIN(group->size, tc_most_lines(view)), *y;
    double opacity = fmin(0.7, 1.9 / sqrt(lines)) / (view->overlaid ? (double)view->strips : 1);
    tc_pen thin = {tc_colour_fade(colour, opacity), .width = 0.45};
    TC_NEW(plot->canvas->pool, y, strip->cells);
    for (size_t line = 0, gene; (gene = gene_of_line(view, group, line)) != TC_NONE; line++) {
        for (size_t i = 0; i < strip->cells; i++)
            y[i] = tc_view_value(view, gene, strip->first + i);
        tc_plot_line(plot, places(view) + strip->first, y, strip->cells, thin);
    }
    return TC_OK;
}

/* Part of a group's values, which may have a band. */
typedef struct {
    const double *mean, *half_width;
    size_t first, count;
    double unit;
} stretch;

static stretch stretch_of(const tc_view *view, const tc_view_group *group, size_t first,
                          size_t count)
{
    return (stretch){group->centre, group->half_width, first, count,
                     view->own_unit ? group->unit : 1};
}

static void cover(stretch s, tc_axis *y)
{
    for (size_t i = s.first; i < s.first + s.count; i++) {
        double reach = s.half_width ? s.half_width[i] : 0;
        tc_axis_include(y, (s.mean[i] - reach) * s.unit);
        tc_axis_include(y, (s.mean[i] + reach) * s.unit);
    }
}

static tc_status draw_stretch(const tc_plot *plot, const double *x, stretch s, tc_pen pen)
{
    double *y;
    TC_NEW(plot->canvas->pool, y, 3 * s.count);
    double *lower = y + s.count, *upper = lower + s.count;
    for (size_t i = 0; i < s.count; i++) {
        double reach = s.half_width ? s.half_width[s.first + i] * s.unit : 0;
        y[i] = s.mean[s.first + i] * s.unit;
        lower[i] = y[i] - reach;
        upper[i] = y[i] + reach;
    }

    if (s.half_width)
        tc_plot_band(plot, x, lower, upper, s.count, tc_colour_fade(pen.colour, band_opacity));
    tc_plot_line(plot, x, y, s.count, pen);
    if (s.count == 1)
        tc_plot_points(plot, x, y, 1, (tc_pen){.colour = pen.colour});
    return TC_OK;
}

void tc_cover_curve(const tc_view *view, const tc_view_group *group, tc_axis *y)
{
    cover(stretch_of(view, group, 0,
                     group->on_grid ? view->timeline->grid.points : view->means.columns),
          y);
}

/* Dots show where a smooth curve rests on samples, if there is room for them. x is NaN elsewhere.
 */
static void mark_samples(const tc_plot *plot, const double *x, stretch s, tc_pen pen)
{
    double dots = 0;
    for (size_t i = 0; i < s.count; i++)
        dots += !isnan(x[i]);
    pen.width *= 2.2;
    if (!s.half_width || plot->area.width <= 2 * pen.width * dots)
        return;
    for (size_t i = 0; i < s.count; i++)
        if (!isnan(x[i]))
            tc_plot_points(plot, &x[i], &(double){s.mean[s.first + i] * s.unit}, 1, pen);
}

tc_status tc_draw_curve(const tc_plot *plot, const tc_view *view, const tc_view_group *group,
                        const tc_strip *strip, tc_pen pen)
{
    if (!group->on_grid)
        return draw_stretch(plot, places(view) + strip->first,
                            stretch_of(view, group, strip->first, strip->cells), pen);
    double *x;
    TC_NEW(plot->canvas->pool, x, strip->points);
    for (size_t i = 0; i < strip->points; i++)
        x[i] = place_of_point(view, strip->first_point + i);
    stretch s = stretch_of(view, group, strip->first_point, strip->points);
    TC_TRY(draw_stretch(plot, x, s, pen));
    for (size_t i = 0; i < strip->points; i++)
        x[i] = view->timeline->grid.point[s.first + i].cell != TC_NONE ? x[i] : NAN;
    mark_samples(plot, x, s, pen);
    return TC_OK;
}

static stretch stretch_of_pair(const tc_view *view, const tc_view_group *group,
                               const tc_strip_pair *pair)
{
    return stretch_of(view, group, view->timeline->grid.points + pair->first, pair->count);
}

void tc_cover_differences(const tc_view *view, const tc_view_group *group, tc_axis *y)
{
    tc_axis_include(y, 0);
    for (size_t i = 0; i < view->pairs && view->pair[i].a == 0; i++)
        cover(stretch_of_pair(view, group, &view->pair[i]), y);
}

tc_status tc_draw_differences(const tc_plot *plot, const tc_view *view, const tc_view_group *group)
{
    for (const tc_strip_pair *pair = view->pair; pair < view->pair + view->pairs && pair->a == 0;
         pair++) {
        double *x;
        TC_NEW(plot->canvas->pool, x, pair->count);
        for (size_t i = 0; i < pair->count; i++)
            x[i] = place_of_point(view, view->timeline->contrasts.item[pair->first + i].b);
        stretch s = stretch_of_pair(view, group, pair);
        tc_pen pen = {tc_condition_colour(pair->b), .width = 1.2};
        TC_TRY(draw_stretch(plot, x, s, pen));
        for (size_t i = 0; i < pair->count; i++)
            x[i] = view->timeline->contrasts.item[pair->first + i].listed ? x[i] : NAN;
        mark_samples(plot, x, s, pen);
    }
    return TC_OK;
}

tc_status tc_draw_condition_key(tc_canvas *canvas, const tc_view *view, size_t first, tc_box box)
{
    tc_key *key;
    TC_NEW(canvas->pool, key, view->strips);
    for (size_t i = first; i < view->strips; i++)
        key[i] = (tc_key){view->strip[i].name, {tc_condition_colour(i), .width = 1.4}, TC_KEY_LINE};
    tc_canvas_legend(canvas, box, key + first, view->strips - first);
    return TC_OK;
}
