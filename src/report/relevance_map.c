/* The relevance probability of every pair among the clustered genes. */
#include "report/gallery.h"
#include "tight/relevance.h"

enum {
    MOST_GENES = 500,
    MOST_DRAWS = 4000 /* more would change no colour visibly */
};

/* Without clusters the map shows why: the probabilities among all genes. */
static size_t candidates(const tc_view *view)
{
    return view->clustered ? view->clustered : view->means.rows;
}

/* Evenly chosen genes in evenly chosen draws, as one chain. */
static tc_status excerpt(tc_pool *pool, const tc_view *view, tc_draws *draws)
{
    const tc_report_chains *chains = view->report->chains;
    size_t each = chains->chain->count, all = each * chains->facts->chains;
    *draws =
        (tc_draws){.genes = TC_MIN(MOST_GENES, candidates(view)), .count = TC_MIN(MOST_DRAWS, all)};
    size_t *gene;
    TC_NEW(pool, gene, draws->genes);
    TC_NEW(pool, draws->label, draws->genes * draws->count);
    for (size_t i = 0; i < draws->genes; i++)
        gene[i] = view->order[tc_spread(i, draws->genes, candidates(view))];
    for (size_t draw = 0; draw < draws->count; draw++) {
        size_t at = tc_spread(draw, draws->count, all);
        const tc_label *label = chains->chain[at / each].label + at % each * view->means.rows;
        for (size_t i = 0; i < draws->genes; i++)
            draws->label[draw * draws->genes + i] = label[gene[i]];
    }
    return TC_OK;
}

tc_status tc_view_relevance(tc_pool *pool, const tc_view *view, tc_matrix *map)
{
    TC_SCRATCH(scratch, pool->context);
    tc_draws draws;
    tc_relevance relevance;
    TC_TRY(excerpt(&scratch, view, &draws));
    TC_TRY(tc_relevance_build(&scratch, &draws, 1, &relevance));
    TC_TRY(tc_matrix_new(pool, draws.genes, draws.genes, map));
    for (size_t a = 0; a < draws.genes; a++) {
        TC_AT(*map, a, a) = 1;
        for (size_t b = 0; b < a; b++)
            TC_AT(*map, a, b) = TC_AT(*map, b, a) =
                (double)tc_relevance_count(&relevance, a, b, 0) / (double)draws.count;
    }
    return TC_OK;
}

static tc_status draw(tc_canvas *canvas, const void *content)
{
    const tc_view *view = content;
    tc_shading shading = {TC_RAMP_SEQUENTIAL, 0, 1};
    double side = canvas->page.height - 42;
    tc_box box = {40, 8, side, side};
    tc_matrix map;
    TC_TRY(tc_view_relevance(canvas->pool, view, &map));
    TC_TRY(tc_heat_draw(canvas, box, map, shading));
    tc_canvas_outline(canvas, box, (tc_pen){TC_GREY, .width = 0.4});
    if (view->clustered > 0) {
        tc_label_clusters(canvas, view, box, true);
        tc_label_clusters(canvas, view, box, false);
    } else {
        tc_axis genes = {.high = 1, .label = "Genes", .none = true};
        tc_plot_at(canvas, box, genes, genes);
    }
    return tc_heat_key(canvas, (tc_box){canvas->page.width - 14, box.y, 8, 110},
                       "Relevance probability", shading);
}

tc_status tc_gallery_add_relevance(tc_pool *pool, const tc_view *view, tc_gallery *gallery)
{
    if (!view->report->chains)
        return TC_OK;
    double width = view->report->clusters > 12 ? TC_TWO_COLUMNS : 380;
    tc_figure figure = {"relevance", width, width - 58,
                        draw,        view,  .title = "Relevance probabilities"};
    const char *which = view->clustered ? "clustered" : "analysed";
    if (candidates(view) > MOST_GENES)
        TC_TRY(tc_text_format(pool, &which, "%s (%d of %zu, evenly chosen)", which, MOST_GENES,
                              candidates(view)));
    TC_TRY(tc_text_format(pool, &figure.legend,
                          "For each pair of genes that were %s, the share of draws that put both "
                          "in one cluster. A dark square on the diagonal is a firm cluster, and "
                          "shading off the diagonal marks groups that often merge or trade genes.",
                          which));
    return tc_gallery_add(pool, gallery, TC_PLACE_OVERVIEW, figure);
}
