#include "results/report/strips.h"

enum {
    OVERLAY_LIMIT = 6, /* more conditions than this hide one another, and go side by side */
    STRIP_LIMIT = 12,  /* and more than this are too narrow for that, and form one row of samples */
    ALL_PAIRS_LIMIT = 4 /* with more, only the differences from the reference are drawn */
};

/* The reference is nearly black, and the others start with the colour that differs most from it. */
tc_colour tc_condition_colour(size_t strip)
{
    return strip == 0 ? TC_INK : tc_colour_series(strip <= 2 ? 2 - strip : strip - 1);
}

tc_box tc_strip_box(const tc_view *view, const tc_strip *strip, tc_box box)
{
    double gap = fmin(5, box.width / 50), before = 0;
    double cell = (box.width - gap * (double)(view->strips - 1)) / (double)view->means.columns;
    for (const tc_strip *s = view->strip; s < strip; s++)
        before += cell * (double)s->cells + gap;
    return (tc_box){box.x + before, box.y, cell * (double)strip->cells, box.height};
}

tc_axis tc_time_axis(const tc_view *view, const tc_strip *strip, bool by_rank)
{
    tc_axis x = tc_axis_named(NULL);
    for (size_t i = 0; view->overlaid && i < view->strips; i++)
        strip = view->strip[i].cells > strip->cells ? &view->strip[i] : strip;
    tc_axis_cover(&x, by_rank ? view->rank : view->time, view->means.columns);
    if (!view->timed || by_rank) {
        x.ticks = strip->cells;
        x.at = view->rank + strip->first;
        x.name = view->cell_name + strip->first;
        x.level = view->timed;
    }
    return tc_axis_padded(x, 0.02);
}

tc_status tc_strips_draw_heat(tc_canvas *canvas, const tc_view *view, tc_box box, tc_matrix values,
                              tc_shading shading)
{
    for (const tc_strip *s = view->strip; s < view->strip + view->strips; s++)
        TC_TRY(
            tc_heat_draw(canvas, tc_strip_box(view, s, box), values, s->first, s->cells, shading));
    return TC_OK;
}

static tc_status name_cells(tc_pool *pool, const tc_design *design, tc_view *view)
{
    TC_NEW(pool, view->cell_name, design->cells);
    TC_NEW(pool, view->time, design->cells);
    TC_NEW(pool, view->rank, design->cells);
    for (size_t cell = 0; cell < design->cells; cell++) {
        const char *condition = design->condition_name[design->condition_of[cell]];
        char time[TC_TICK_BYTES] = "";
        if (!isnan(design->time[cell]))
            tc_tick_text(design->time[cell], -1, time);
        if (view->timed)
            condition = "";
        TC_TRY(tc_text_format(pool, &view->cell_name[cell], "%s%s%s", condition,
                              *condition && *time ? " " : "", time));
        view->time[cell] = view->timed ? design->time[cell] : (double)cell;
        view->rank[cell] = (double)(view->timed ? design->time_rank[cell] : cell);
    }
    return TC_OK;
}

static size_t strip_of_point(const tc_view *view, size_t point)
{
    size_t strip = 0;
    while (view->timeline->condition_order[strip] != view->timeline->grid.point[point].condition)
        strip++;
    return strip;
}

/* The points of the timeline's grid, and then its contrasts. Without times, only the cells. */
static tc_status list_points(tc_pool *pool, tc_view *view)
{
    const tc_time_grid *grid = &view->timeline->grid;
    const tc_contrasts *contrasts = &view->timeline->contrasts;
    TC_NEW(pool, view->point, grid->points + contrasts->count);
    TC_NEW(pool, view->pair, view->strips * view->strips);
    view->points = view->timed ? grid->points : view->means.columns;
    for (size_t i = 0; i < grid->points; i++) {
        size_t cell = grid->point[i].cell;
        if (view->timed)
            view->point[i] =
                (tc_view_point){grid->point[i].time, grid->point[i].rank, i, cell != TC_NONE};
        else if (cell != TC_NONE)
            view->point[cell] = (tc_view_point){view->time[cell], view->rank[cell], i, false};
    }

    for (size_t i = 0; view->timed && i < contrasts->count; i++) {
        const tc_contrast *c = &contrasts->item[i];
        size_t a = strip_of_point(view, c->a), b = strip_of_point(view, c->b), at = view->points;
        if (a > 0 && view->strips > ALL_PAIRS_LIMIT)
            break;
        if (i == 0 || view->pair[view->pairs - 1].a != a || view->pair[view->pairs - 1].b != b)
            view->pair[view->pairs++] = (tc_strip_pair){a, b, .curve.first = at};
        view->pair[view->pairs - 1].curve.count++;
        view->point[view->points++] =
            (tc_view_point){grid->point[c->b].time, grid->point[c->b].rank, at, c->listed};
    }
    view->control = view->pairs > 0 && view->pair->a == 0 ? view->strip->name : NULL;
    return TC_OK;
}

tc_status tc_strips_lay_out(tc_pool *pool, const tc_figure_settings *settings, tc_view *view)
{
    const tc_design *design = view->report->profiles->design;
    const char *unit = settings->time_unit;
    view->time_unit = unit = unit ? unit : view->report->data->time_unit;
    view->timed = !isnan(design->time[0]) && design->conditions < design->cells &&
                  design->conditions <= STRIP_LIMIT;
    view->strips = view->timed ? design->conditions : 1;
    view->x_label = view->timed ? "Time" : "Sample";
    if (view->timed && unit)
        TC_TRY(tc_text_format(pool, &view->x_label, "Time (%s)", unit));
    if (settings->time_label)
        view->x_label = settings->time_label;
    TC_NEW(pool, view->strip, view->strips);
    view->strip[0] = (tc_strip){"", 0, design->cells, {0, design->cells}};
    for (size_t i = 0; view->timed && i < view->strips; i++) {
        size_t c = view->timeline->condition_order[i];
        const size_t *cell = design->first_cell + c, *point = view->timeline->grid.first + c;
        view->strip[i] = (tc_strip){
            design->condition_name[c], cell[0], cell[1] - cell[0], {point[0], point[1] - point[0]}};
    }
    view->overlaid = view->strips > 1 && view->strips <= OVERLAY_LIMIT;
    view->by_rank = settings->time_axis == TC_TIME_RANK;

    TC_TRY(name_cells(pool, design, view));
    return list_points(pool, view);
}
