#include "results/report/overview.h"

#include "results/report/overview_drawing.h"
#include "results/report/overview_layout.h"
#include "results/report/overview_rows.h"

enum {
    MOST_ROWS = 36,   /* what a printed page holds */
    MOST_UNNAMED = 18 /* of modules or clusters that are chosen for the reader */
};

/* In points: of a figure in a journal, which leaves room for its legend, and of one on a screen. */
static const double printed_height = 520, screen_height = 330;

static tc_level opening_level(const tc_view *view)
{
    return view->report->families > 0 && !view->named ? TC_LEVEL_FAMILY : TC_LEVEL_CLUSTER;
}

static size_t count_groups(const tc_view *view, tc_level level)
{
    const size_t count[TC_LEVELS] = {view->chosen_count, view->report->modules,
                                     view->report->families};
    return count[level];
}

static tc_status measure(tc_pool *pool, const tc_view *view, tc_level level, tc_overview **overview)
{
    size_t all = count_groups(view, level), rows = TC_MIN(all, (size_t)MOST_ROWS);
    const tc_view_group **group;
    TC_NEW(pool, group, all);
    for (size_t k = 0; k < all; k++)
        group[k] = level == TC_LEVEL_CLUSTER  ? view->chosen[k]
                   : level == TC_LEVEL_MODULE ? &view->module[k]
                                              : &view->family[k];
    if (!view->named) {
        rows = level == TC_LEVEL_FAMILY ? rows : TC_MIN(all, (size_t)MOST_UNNAMED);
        TC_TRY(tc_overview_choose(pool->context, view, group, all, rows));
    }
    TC_NEW(pool, *overview, 1);
    return tc_overview_measure(pool, view, group, rows, *overview);
}

static tc_figure figure_of(const tc_overview *o)
{
    return (tc_figure){"overview", o->width, o->height, tc_overview_draw, o, .title = "Overview"};
}

static tc_status say_which(tc_pool *pool, const tc_overview *o, const char **text)
{
    const tc_view *view = o->view;
    tc_level level = o->row->group->level;
    size_t all = count_groups(view, level);
    const char *order =
        view->timed && !view->named ? ", in order of the time of their peak or dip" : "";
    const char *noun = level == TC_LEVEL_CLUSTER ? view->noun : "module";
    if (level == TC_LEVEL_FAMILY && o->rows == all)
        return tc_text_format(pool, text,
                              "The %zu analysed genes in %zu famil%s of like pattern%s.",
                              view->means.rows, all, all == 1 ? "y" : "ies", order);
    if (o->rows == all || view->named)
        return tc_text_format(pool, text, "The %zu %s%s%s%s.", o->rows, noun, tc_plural(o->rows),
                              view->named ? " named" : "", order);
    return tc_text_format(
        pool, text, "%zu of the %zu %s%s, chosen to be large, strong and unlike one another%s%s.",
        o->rows, all, level == TC_LEVEL_FAMILY ? "families" : noun,
        level == TC_LEVEL_FAMILY ? "" : "s",
        view->report->enrichment ? ", and for their gene sets" : "", order);
}

static tc_status write_legend(tc_pool *pool, const tc_overview *o, const char **legend)
{
    const tc_view *view = o->view;
    const char *which, *support = "";
    TC_TRY(say_which(pool, o, &which));
    if (o->support.width > 0)
        TC_TRY(tc_text_format(pool, &support,
                              " Support is the overlap (Jaccard index) with the best match in %zu "
                              "simulated repeats of the experiment, in bold from %g.",
                              view->report->chains->facts->repeats, TC_GOOD_SUPPORT));
    return tc_text_format(
        pool, legend,
        "%s%s%s Each gene's means over replicates are scaled to z-scores. Lines show their mean%s, "
        "and bands the middle half of the genes%s.%s Each stripe of the heat map is one gene, from "
        "the most typical down; of a large group, an even selection is shown. %s%s",
        which,
        o->row[o->rows - 1].group->flat
            ? " The genes of the flat family hardly change, or share no change."
            : "",
        support,
        view->strips > 1 ? " in each condition, coloured as the conditions' names are" : "",
        view->timed ? "; the sampled times are evenly spaced" : "",
        o->range.width > 0 ? " Range is that of the fitted curve, in the unit of the analysed "
                             "values (log2 for counts)."
                           : "",
        view->marked ? "Lines lead from the marked genes to their stripes."
                     : "The central genes are those that follow the group most closely.",
        view->report->enrichment
            ? " The gene sets are the most enriched (one-sided hypergeometric test, "
              "Benjamini-Hochberg q < 0.05, logarithms to base 10), without those that mostly "
              "repeat the genes of a better one."
            : "");
}

static tc_status add_file(tc_pool *pool, tc_gallery *gallery, tc_place place, tc_overview *o)
{
    tc_overview_lay_out(o, TC_TWO_COLUMNS, printed_height, false);
    tc_figure figure = figure_of(o);
    if (o->row->group->level == TC_LEVEL_MODULE) {
        figure.name = "modules";
        figure.title = "Modules";
    }
    TC_TRY(write_legend(pool, o, &figure.legend));
    return tc_gallery_add(pool, gallery, place, figure);
}

/* The page opens with a lower copy, which one screen holds. */
static tc_status add_opening(tc_pool *pool, tc_gallery *gallery, const tc_overview *printed)
{
    const tc_view_group **group;
    tc_overview *o;
    TC_NEW(pool, o, 1);
    TC_NEW(pool, group, printed->rows);
    *o = *printed;
    tc_overview_lay_out(o, TC_TWO_COLUMNS, screen_height, false);
    for (size_t i = 0; i < o->rows; i++)
        group[i] = o->row[i].group;

    tc_figure figure = figure_of(o);
    TC_TRY(write_legend(pool, o, &figure.legend));
    TC_TRY(tc_gallery_add(pool, gallery, TC_PLACE_OPENING, figure));
    gallery->item[gallery->count - 1].rows =
        (tc_figure_rows){group, o->rows, o->heat.y, o->row_height};
    return TC_OK;
}

/* Only an overview of clusters, or of very many families, leaves genes out. */
static tc_status warn_of_unmarked(tc_context *context, const tc_overview *o)
{
    TC_SCRATCH(scratch, context);
    size_t left = 0;
    for (size_t gene = 0; o->view->marked && gene < o->view->means.rows; gene++)
        left += o->view->marked[gene];
    for (size_t i = 0; i < o->rows; i++)
        left -= o->row[i].marks;
    if (left == 0)
        return TC_OK;
    return tc_warn(&scratch, &(tc_strings){0},
                   "--mark-genes: %zu gene%s in no group that the overview shows", left,
                   left == 1 ? " is" : "s are");
}

tc_status tc_gallery_add_overviews(tc_pool *pool, const tc_view *view, tc_gallery *gallery)
{
    tc_overview *o;
    if (count_groups(view, opening_level(view)) == 0)
        return TC_OK;
    TC_TRY(measure(pool, view, opening_level(view), &o));
    TC_TRY(warn_of_unmarked(pool->context, o));
    TC_TRY(add_file(pool, gallery, TC_PLACE_NOWHERE, o));
    TC_TRY(add_opening(pool, gallery, o));
    if (view->report->modules == 0 || view->named)
        return TC_OK;
    TC_TRY(measure(pool, view, TC_LEVEL_MODULE, &o));
    return add_file(pool, gallery, TC_PLACE_FIGURES, o);
}

tc_status tc_overview_figure(tc_pool *pool, const tc_view *view, double width, double height,
                             tc_figure *figure)
{
    tc_overview *o;
    TC_TRY(measure(pool, view, opening_level(view), &o));
    tc_overview_lay_out(o, width > 0 ? width : TC_TWO_COLUMNS, height > 0 ? height : printed_height,
                        height > 0);
    *figure = figure_of(o);
    return TC_OK;
}
