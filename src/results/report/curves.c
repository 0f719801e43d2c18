#include "results/report/curves.h"

#include "results/report/strips.h"

enum {
    MOST_LINES = 100, /* more only darken a panel */
    FEWEST_LINES = 8,
    MOST_POINTS = 2400 /* of a panel's lines together */
};

static const double band_opacity = 0.22, curve_width = 1.2;

size_t tc_most_lines(const tc_view *view)
{
    size_t most = TC_MIN(MOST_LINES, MOST_POINTS / view->means.columns);
    return TC_MAX(FEWEST_LINES, view->overlaid ? most / view->strips : most);
}

static size_t count_lines(const tc_view *view, const tc_view_group *group)
{
    return TC_MIN(group->size, tc_most_lines(view));
}

/* The mean in a cell of a gene, in the unit of the figures. */
static double value_of(const tc_view *view, size_t gene, size_t cell)
{
    return TC_AT(view->means, gene, cell) *
           (view->own_unit ? view->report->profiles->divisor[gene] : 1);
}

/* The curve at a point (side 0), or its band's lower or upper edge (-1 or 1), in that unit. */
static double curve_at(const tc_view *view, const tc_view_group *group, size_t point, double side)
{
    const tc_description *d = group->description;
    size_t i = view->point[point].value;
    return (d->mean[i] + (d->half_width ? side * d->half_width[i] : 0)) *
           (view->own_unit ? d->facts.unit : 1);
}

static void cover_stretch(const tc_view *view, const tc_view_group *group, tc_stretch s, tc_axis *y)
{
    for (size_t point = s.first; point < s.first + s.count; point++) {
        tc_axis_include(y, curve_at(view, group, point, -1));
        tc_axis_include(y, curve_at(view, group, point, 1));
    }
}

void tc_cover_group(const tc_view *view, const tc_view_group *group, bool differences, tc_axis *y)
{
    if (differences) {
        tc_axis_include(y, 0);
        for (size_t i = 0; i < view->pairs && view->pair[i].a == 0; i++)
            cover_stretch(view, group, view->pair[i].curve, y);
        return;
    }
    for (size_t line = 0, lines = count_lines(view, group); line < lines; line++)
        for (size_t cell = 0; cell < view->means.columns; cell++)
            tc_axis_include(
                y, value_of(view, group->member[tc_spread(line, lines, group->size)], cell));
    for (size_t i = 0; i < view->strips; i++)
        cover_stretch(view, group, view->strip[i].curve, y);
}

static tc_status draw_genes(const tc_plot *plot, const tc_view *view, const tc_view_group *group,
                            const tc_strip *strip, tc_colour colour)
{
    size_t lines = count_lines(view, group);
    double *x = (view->by_rank ? view->rank : view->time) + strip->first, *y;
    double opacity =
        fmin(0.7, 1.9 / sqrt((double)lines)) / (view->overlaid ? (double)view->strips : 1);
    TC_NEW(plot->canvas->pool, y, strip->cells);
    for (size_t line = 0; line < lines; line++) {
        for (size_t i = 0; i < strip->cells; i++)
            y[i] = value_of(view, group->member[tc_spread(line, lines, group->size)],
                            strip->first + i);
        tc_plot_line(plot, x, y, strip->cells,
                     (tc_pen){tc_colour_fade(colour, opacity), .width = 0.45});
    }
    return TC_OK;
}

static tc_status draw_stretch(const tc_plot *plot, const tc_view *view, const tc_view_group *group,
                              tc_stretch s, tc_colour colour)
{
    const tc_view_point *point = view->point + s.first;
    bool fitted = group->description->half_width != NULL;
    double *x, dots = 0;
    TC_NEW(plot->canvas->pool, x, 4 * s.count);
    double *y = x + s.count, *lower = y + s.count, *upper = lower + s.count;
    for (size_t i = 0; i < s.count; i++) {
        x[i] = view->by_rank ? point[i].rank : point[i].time;
        y[i] = curve_at(view, group, s.first + i, 0);
        lower[i] = curve_at(view, group, s.first + i, -1);
        upper[i] = curve_at(view, group, s.first + i, 1);
        dots += point[i].sampled;
    }

    if (fitted)
        tc_plot_band(plot, x, lower, upper, s.count, tc_colour_fade(colour, band_opacity));
    tc_plot_line(plot, x, y, s.count, (tc_pen){colour, .width = curve_width});
    if (s.count == 1)
        tc_plot_points(plot, x, y, 1, (tc_pen){.colour = colour});

    /* Dots show where a smooth curve rests on samples, if there is room for them. */
    tc_pen dot = {colour, .width = 2.2 * curve_width};
    for (size_t i = 0; fitted && plot->area.width > 2 * dot.width * dots && i < s.count; i++)
        if (point[i].sampled)
            tc_plot_points(plot, &x[i], &y[i], 1, dot);
    return TC_OK;
}

tc_status tc_draw_group(const tc_plot *plot, const tc_view *view, const tc_view_group *group,
                        size_t first, size_t end)
{
    tc_colour own = tc_family_colour(group->family), darker = tc_colour_mix(own, TC_INK, 0.55);
    if (view->report->scale != TC_SCALE_NONE)
        tc_plot_mark_y(plot, 0, (tc_pen){TC_FAINT, .width = 0.6});
    for (size_t i = first; i < end; i++)
        TC_TRY(draw_genes(plot, view, group, &view->strip[i],
                          view->overlaid ? tc_condition_colour(i) : own));
    for (size_t i = first; i < end; i++)
        TC_TRY(draw_stretch(plot, view, group, view->strip[i].curve,
                            view->overlaid ? tc_condition_colour(i) : darker));
    return TC_OK;
}

tc_status tc_draw_differences(const tc_plot *plot, const tc_view *view, const tc_view_group *group)
{
    tc_plot_mark_y(plot, 0, (tc_pen){TC_GREY, .width = 0.6});
    for (size_t i = 0; i < view->pairs && view->pair[i].a == 0; i++)
        TC_TRY(draw_stretch(plot, view, group, view->pair[i].curve,
                            tc_condition_colour(view->pair[i].b)));
    return TC_OK;
}
