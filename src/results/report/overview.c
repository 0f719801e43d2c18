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
    return view->groups[TC_LEVEL_FAMILY] > 0 && !view->named ? TC_LEVEL_FAMILY : TC_LEVEL_CLUSTER;
}

static tc_status measure(tc_pool *pool, const tc_view *view, tc_level level, tc_overview **overview)
{
    tc_group_list list = view->chosen[level];
    size_t most = view->named || level == TC_LEVEL_FAMILY ? MOST_ROWS : MOST_UNNAMED;
    if (view->named)
        list.count = TC_MIN(list.count, most);
    else
        TC_TRY(tc_overview_choose(pool, view, TC_MIN(list.count, most), &list));
    TC_NEW(pool, *overview, 1);
    return tc_overview_measure(pool, view, list, *overview);
}

static tc_figure figure_of(const tc_overview *o)
{
    return (tc_figure){"overview", o->width, o->height, tc_overview_draw, o, .title = "Overview"};
}

static tc_status say_which(tc_pool *pool, const tc_overview *o, const char **text)
{
    const tc_view *view = o->view;
    tc_level level = o->row->group->level;
    size_t all = view->chosen[level].count;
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
    const char *which, *support = "", *control = "";
    TC_TRY(say_which(pool, o, &which));
    if (view->control)
        TC_TRY(tc_text_format(pool, &control, " The control is %.80s.", view->control));
    if (o->support.width > 0)
        TC_TRY(tc_text_format(pool, &support,
                              " Support is the overlap (Jaccard index) with the best match in %zu "
                              "simulated repeats of the experiment, in bold from %g.",
                              view->run->facts.repeats, TC_GOOD_SUPPORT));
    return tc_text_format(
        pool, legend,
        "%s%s%s%s Each gene's means over replicates are scaled to z-scores. Lines show their "
        "mean%s, "
        "and bands the middle half of the genes%s.%s Each stripe of the heat map is one gene, from "
        "the most typical down; of a large group, an even selection is shown. %s%s",
        which,
        o->row[o->rows - 1].group->flat
            ? " The genes of the flat family hardly change, or share no change."
            : "",
        control, support,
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

/* Adds a copy that is laid out for its place. The page opens with one that a screen holds. */
static tc_status add(tc_gallery *gallery, tc_place place, const tc_overview *measured)
{
    tc_overview *o;
    TC_NEW(gallery->pool, o, 1);
    *o = *measured;
    tc_overview_lay_out(o, TC_TWO_COLUMNS,
                        place == TC_PLACE_OPENING ? screen_height : printed_height, false);
    tc_figure figure = figure_of(o);
    if (o->row->group->level == TC_LEVEL_MODULE) {
        figure.name = "modules";
        figure.title = "Modules";
    }
    TC_TRY(write_legend(gallery->pool, o, &figure.legend));
    return tc_gallery_add(gallery, place, figure);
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

tc_status tc_gallery_add_overviews(tc_gallery *gallery)
{
    const tc_view *view = gallery->view;
    tc_overview *o;
    if (view->chosen[opening_level(view)].count == 0)
        return TC_OK;
    TC_TRY(measure(gallery->pool, view, opening_level(view), &o));
    TC_TRY(warn_of_unmarked(gallery->pool->context, o));
    TC_TRY(add(gallery, TC_PLACE_NOWHERE, o));
    TC_TRY(add(gallery, TC_PLACE_OPENING, o));
    if (view->groups[TC_LEVEL_MODULE] == 0 || view->named)
        return TC_OK;
    TC_TRY(measure(gallery->pool, view, TC_LEVEL_MODULE, &o));
    return add(gallery, TC_PLACE_FIGURES, o);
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
