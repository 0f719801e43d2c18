#include "results/report/strips.h"

#include "base/sort.h"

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

static tc_status name_cells(tc_pool *pool, const tc_design *design, tc_view *view)
{
    TC_NEW(pool, view->cell_name, design->cells);
    TC_NEW(pool, view->time, design->cells);
    for (size_t cell = 0; cell < design->cells; cell++) {
        const char *condition = design->condition_name[tc_design_condition_of(design, cell)];
        char time[TC_TICK_BYTES] = "";
        if (!isnan(design->time[cell]))
            tc_tick_text(design->time[cell], -1, time);
        if (view->timed)
            condition = "";
        TC_TRY(tc_text_format(pool, &view->cell_name[cell], "%s%s%s", condition,
                              *condition && *time ? " " : "", time));
        view->time[cell] = view->timed ? design->time[cell] : (double)cell;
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

static tc_status pair_strips(tc_pool *pool, tc_view *view)
{
    const tc_contrasts *contrasts = &view->timeline->contrasts;
    TC_NEW(pool, view->pair, view->strips * view->strips);
    for (size_t i = 0; view->timed && i < contrasts->count; i++) {
        size_t a = strip_of_point(view, contrasts->item[i].a),
               b = strip_of_point(view, contrasts->item[i].b);
        if (a > 0 && view->strips > ALL_PAIRS_LIMIT)
            break;
        if (view->pairs == 0 || view->pair[view->pairs - 1].a != a ||
            view->pair[view->pairs - 1].b != b)
            view->pair[view->pairs++] = (tc_strip_pair){a, b, .first = i};
        view->pair[view->pairs - 1].count++;
    }
    return TC_OK;
}

tc_status tc_strips_lay_out(tc_pool *pool, tc_view *view)
{
    const tc_design *design = view->report->profiles->design;
    const char *unit = view->settings->time_unit;
    size_t *by_time;
    view->time_unit = unit = unit ? unit : view->report->data->time_unit;
    view->timed = !isnan(design->time[0]) && design->conditions < design->cells &&
                  design->conditions <= STRIP_LIMIT;
    view->strips = view->timed ? design->conditions : 1;
    view->x_label = view->timed ? "Time" : "Sample";
    if (view->timed && unit)
        TC_TRY(tc_text_format(pool, &view->x_label, "Time (%s)", unit));
    if (view->settings->time_label)
        view->x_label = view->settings->time_label;
    TC_NEW(pool, view->strip, view->strips);
    view->strip[0] = (tc_strip){"", 0, design->cells, 0, design->cells};
    for (size_t i = 0; view->timed && i < view->strips; i++) {
        size_t c = view->timeline->condition_order[i];
        const size_t *cell = design->first_cell + c, *point = view->timeline->grid.first + c;
        view->strip[i] = (tc_strip){design->condition_name[c], cell[0], cell[1] - cell[0], point[0],
                                    point[1] - point[0]};
    }
    view->overlaid = view->strips > 1 && view->strips <= OVERLAY_LIMIT;
    TC_TRY(pair_strips(pool, view));

    TC_TRY(name_cells(pool, design, view));
    TC_NEW(pool, view->rank, design->cells);
    TC_TRY(tc_sort_indices(pool, design->cells, tc_by_number, view->time, &by_time));
    for (size_t i = 1; i < design->cells; i++)
        view->rank[by_time[i]] = view->rank[by_time[i - 1]] +
                                 (view->time[by_time[i]] > view->time[by_time[i - 1]] ? 1 : 0);
    return TC_OK;
}
