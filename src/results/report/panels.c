/* A panel for each cluster or family: its genes, its curve and its band; or else the differences
 * between its conditions. */
#include "results/report/panels.h"

#include "base/sort.h"
#include "results/report/curves.h"
#include "results/report/frame.h"
#include "results/report/strips.h"
#include "results/report/wording.h"

enum {
    MOST_ROWS = 6,
    MOST_DIFFERENCES = 12
};

static const double margin_left = 16, margin_bottom = 14, key_height = 14, caption_line = 8;

/* One page of panels. */
typedef struct {
    const tc_view *view;
    const tc_view_group *const *group;
    size_t count, rows, columns;
    bool differences;
    tc_axis shared; /* the vertical axis, if all panels have the same */
} sheet;

static bool is_overlaid(const sheet *s)
{
    return s->view->overlaid || s->differences;
}

/* The plots that a panel has side by side. */
static size_t parts_of(const sheet *s)
{
    return is_overlaid(s) ? 1 : s->view->strips;
}

/* Under the heading go the leading genes and, with gene sets, the best term. */
static double caption_height(const sheet *s)
{
    return caption_line * (s->view->report->enrichment ? 2 : 1);
}

static tc_status draw_heading(tc_canvas *canvas, const sheet *s, const tc_view_group *group,
                              tc_box box)
{
    tc_font small = {.size = 6.5, .align = TC_ALIGN_END, .colour = TC_GREY};
    tc_font caption = {.size = 6, .room = box.width, .colour = TC_GREY};
    tc_canvas_print(canvas, box.x, box.y, (tc_font){.size = 8, .bold = true}, "%s %zu",
                    tc_level_title(group->level), group->number);
    if (group->family && group->level != TC_LEVEL_FAMILY)
        tc_canvas_print(canvas, box.x + box.width, box.y, small, "n = %zu, family %zu", group->size,
                        group->family);
    else
        tc_canvas_print(canvas, box.x + box.width, box.y, small, "n = %zu", group->size);

    const tc_term *best;
    const char *genes;
    size_t used = 0;
    TC_TRY(tc_leading_genes(canvas->pool, s->view, group, caption, &used, &genes));
    tc_canvas_text(canvas, box.x, box.y += caption_line + 0.5, caption,
                   group->flat ? "flat" : genes);
    caption.colour = TC_INK;
    if (tc_best_terms(s->view, group, &best, 1) > 0)
        tc_canvas_text(canvas, box.x, box.y + caption_line, caption, best->label);
    return TC_OK;
}

static tc_status draw_panel(tc_canvas *canvas, const sheet *s, const tc_view_group *group,
                            tc_box box)
{
    const tc_view *view = s->view;
    const double gap = 7;
    size_t parts = parts_of(s);
    bool named = !is_overlaid(s) && *view->strip->name;
    tc_axis y = s->shared;
    tc_cover_group(view, group, s->differences, &y);
    y = tc_axis_padded(y, 0.03);

    double top = (named ? 26 : 17) + caption_height(s);
    double left = fmax(18, 2 + tc_plot_margin(y, true, box.height - top - 19));
    double width = (box.width - left) / (double)parts - gap;
    double bottom =
        6 + tc_plot_margin(tc_time_axis(view, view->strip, view->by_rank), false, width);
    tc_box area = tc_box_inset(box, left, top, 0, bottom);
    TC_TRY(draw_heading(canvas, s, group, (tc_box){box.x + 6, box.y + 9, box.width - gap - 6, 0}));

    for (size_t i = 0; i < parts; i++) {
        tc_box part = tc_box_inset(tc_box_cell(area, 1, parts, i), 0, 0, gap, 0);
        y.bare = i > 0;
        tc_plot plot =
            tc_plot_at(canvas, part, tc_time_axis(view, &view->strip[i], view->by_rank), y);
        if (named)
            tc_canvas_text(canvas, part.x + part.width / 2, part.y - 5,
                           (tc_font){.align = TC_ALIGN_MIDDLE, .room = part.width},
                           view->strip[i].name);
        TC_TRY(s->differences
                   ? tc_draw_differences(&plot, view, group)
                   : tc_draw_group(&plot, view, group, i, view->overlaid ? view->strips : i + 1));
    }
    return TC_OK;
}

static tc_status draw_sheet(tc_canvas *canvas, const void *content)
{
    const sheet *s = content;
    const tc_view *view = s->view;
    tc_box grid =
        tc_box_inset(canvas->page, margin_left, is_overlaid(s) ? key_height : 0, 2, margin_bottom);
    /* The key to the conditions' colours. The differences have no line for the reference. */
    tc_key *key;
    size_t keys = 0;
    TC_NEW(canvas->pool, key, view->strips);
    for (size_t i = s->differences; is_overlaid(s) && i < view->strips; i++)
        key[keys++] =
            (tc_key){view->strip[i].name, {tc_condition_colour(i), .width = 1.4}, TC_KEY_LINE};
    tc_canvas_legend(canvas, (tc_box){grid.x + 6, 2, grid.width - 6, 0}, key, keys);

    tc_font font = {.size = 8, .align = TC_ALIGN_MIDDLE, .room = grid.width};
    tc_canvas_text(canvas, grid.x + grid.width / 2, grid.y + grid.height + 5, font, view->x_label);
    font.angle = 90;
    font.room = canvas->page.height;
    if (s->differences)
        tc_canvas_print(canvas, 9, grid.y + grid.height / 2, font, "%s, less that in %s",
                        tc_view_units(view), view->strip->name);
    else
        tc_canvas_text(canvas, 9, grid.y + grid.height / 2, font, tc_view_units(view));

    for (size_t i = 0; i < s->count; i++)
        TC_TRY(draw_panel(canvas, s, s->group[i], tc_box_cell(grid, s->rows, s->columns, i)));
    return TC_OK;
}

/* The first page of these groups. Z-scores share an axis; other scales would flatten some. */
static sheet first_sheet(const tc_view *view, tc_group_list list, bool differences)
{
    size_t count = list.count;
    sheet s = {view, list.group, .differences = differences, .shared = tc_axis_named(NULL)};
    size_t fitting = view->timed ? TC_MAX(1, 4 / parts_of(&s)) : 2;
    s.columns = fitting == 4 && count <= 9 && count != 4 && count != 7 && count != 8 ? 3 : fitting;
    s.columns = TC_MAX(1, TC_MIN(s.columns, count));
    s.rows = TC_MIN((count + s.columns - 1) / s.columns, view->timed ? MOST_ROWS : 4);
    s.count = TC_MIN(count, s.rows * s.columns);
    for (size_t i = 0; i < count && view->report->scale == TC_SCALE_Z && !view->own_unit; i++)
        tc_cover_group(view, list.group[i], differences, &s.shared);
    return s;
}

static tc_status add_sheet(tc_gallery *gallery, tc_place place, sheet s, tc_figure figure)
{
    sheet *kept;
    TC_NEW(gallery->pool, kept, 1);
    bool alone = s.columns * parts_of(&s) == 1 && s.view->timed;
    double margins = margin_bottom + (is_overlaid(&s) ? key_height : 0);
    double row = !s.view->timed ? 160 : s.rows <= 2 ? 135 : (TC_FULL_PAGE - margins) / MOST_ROWS;
    s.rows = (s.count + s.columns - 1) / s.columns;
    *kept = s;
    figure.width = alone ? TC_ONE_COLUMN : TC_TWO_COLUMNS;
    figure.height = ceil((double)s.rows * row + margins);
    figure.draw = draw_sheet;
    figure.content = kept;
    return tc_gallery_add(gallery, place, figure);
}

static int by_difference(const void *groups, size_t a, size_t b)
{
    const tc_view_group *const *group = groups;
    return tc_compare_numbers(-group[a]->description->facts.difference,
                              -group[b]->description->facts.difference);
}

/* Of all families, or of the clusters that were named, or else of those that differ most. */
static tc_status add_differences(tc_gallery *gallery, tc_level level)
{
    const tc_view *view = gallery->view;
    tc_group_list all = view->chosen[level], shown = all;
    tc_figure figure = {"family-differences", .title = "Differences in the families"};
    const char *which = "families";
    if (!view->control)
        return TC_OK;
    if (level == TC_LEVEL_CLUSTER) {
        figure = (tc_figure){"differences", .title = "Differences in the clusters"};
        TC_TRY(tc_text_format(gallery->pool, &which, "%ss %s", view->noun,
                              view->named ? "that were named" : "whose conditions differ most"));
    }
    if (level == TC_LEVEL_CLUSTER && !view->named) {
        size_t *order;
        shown.count = TC_MIN(all.count, MOST_DIFFERENCES);
        TC_TRY(tc_sort_indices(gallery->pool, all.count, by_difference, all.group, &order));
        TC_NEW(gallery->pool, shown.group, shown.count);
        for (size_t i = 0; i < shown.count; i++)
            shown.group[i] = all.group[order[i]];
    }
    TC_TRY(tc_text_format(gallery->pool, &figure.legend,
                          "Each condition's curve less that of %.80s, in the %s. Vertical axis: "
                          "%s.%s The groups were "
                          "chosen on these same data, so this describes them, and is not a test.",
                          view->control, which, tc_view_units(view),
                          view->run ? " The bands are pointwise 95% credible intervals." : ""));
    return add_sheet(gallery, TC_PLACE_CONDITIONS, first_sheet(view, shown, true), figure);
}

static tc_status add_clusters(tc_gallery *gallery)
{
    const tc_view *view = gallery->view;
    tc_group_list all = view->chosen[TC_LEVEL_CLUSTER];
    sheet s = first_sheet(view, all, false);
    size_t each = TC_MAX(s.count, 1), pages = (all.count + each - 1) / each;
    for (size_t page = 0; page < pages; page++) {
        tc_figure figure = {"clusters", .title = "Clusters"};
        s.group = all.group + page * each;
        s.count = TC_MIN(each, all.count - page * each);
        if (page > 0)
            TC_TRY(tc_text_format(gallery->pool, &figure.name, "clusters-%zu", page + 1));
        TC_TRY(tc_text_format(
            gallery->pool, &figure.legend,
            "Profiles of the %ss, page %zu of %zu, each under its most central genes%s. Thin lines "
            "are genes, as means over replicates (at most %zu a panel, evenly chosen). The thick "
            "line is %s.%s",
            view->noun, page + 1, pages, view->report->enrichment ? " and its best gene set" : "",
            tc_most_lines(view),
            view->run ? "the fitted curve, with its pointwise 95% credible band" : "their mean",
            view->overlaid ? " Colours stand for conditions."
            : view->run    ? " Colours stand for families."
                           : ""));
        TC_TRY(add_sheet(gallery, TC_PLACE_NOWHERE, s, figure));
    }
    return add_differences(gallery, TC_LEVEL_CLUSTER);
}

static tc_status add_families(tc_gallery *gallery)
{
    const tc_view *view = gallery->view;
    tc_group_list all = view->chosen[TC_LEVEL_FAMILY];
    sheet s = first_sheet(view, all, false);
    tc_figure figure = {"families", .title = "Families"};
    const char *which = "";
    if (s.count < all.count)
        TC_TRY(tc_text_format(gallery->pool, &which, " These are the first %zu of %zu.", s.count,
                              all.count));
    TC_TRY(tc_text_format(
        gallery->pool, &figure.legend,
        "The broad patterns. Every analysed gene has a family, whether or not it "
        "is in a %s.%s Thin lines are genes (at most %zu a panel, evenly "
        "chosen), and the thick line is the fitted curve, with its pointwise 95%% credible band.",
        view->noun, which, tc_most_lines(view)));
    TC_TRY(add_sheet(gallery, TC_PLACE_FIGURES, s, figure));
    return add_differences(gallery, TC_LEVEL_FAMILY);
}

tc_status tc_gallery_add_panels(tc_gallery *gallery)
{
    if (gallery->view->groups[TC_LEVEL_FAMILY] > 0)
        TC_TRY(add_families(gallery));
    return gallery->view->groups[TC_LEVEL_CLUSTER] > 0 ? add_clusters(gallery) : TC_OK;
}
