/* The relevance probability of every pair among the clustered genes. */
#include "results/report/relevance_map.h"

#include "inference/tight/relevance.h"
#include "results/report/frame.h"
#include "results/report/heat.h"
#include "results/report/heat_map.h"

enum {
    MOST_GENES = 500,
    MOST_DRAWS = 4000 /* more would change no colour visibly */
};

/* The genes that the map stands for. */
typedef struct {
    tc_view_group cluster[TC_LABEL_LIMIT];
    size_t clusters, genes;
} selection;

/* Hundreds of clusters would show as a bare diagonal, so only the first are taken. Without any, the
 * map shows why: the probabilities among all genes. */
static selection select_genes(const tc_view *view)
{
    selection s = {.cluster = {{.size = view->means.rows, .member = view->order}}};
    for (size_t k = 0; k < view->report->clusters; k++) {
        if (view->group[TC_LEVEL_CLUSTER][k].number <= TC_LABEL_LIMIT) {
            s.cluster[s.clusters++] = view->group[TC_LEVEL_CLUSTER][k];
            s.genes += view->group[TC_LEVEL_CLUSTER][k].size;
        }
    }
    s.genes = s.clusters ? s.genes : view->means.rows;
    return s;
}

static size_t gene_at(const selection *s, size_t position)
{
    const tc_view_group *cluster = s->cluster;
    for (; position >= cluster->size; cluster++)
        position -= cluster->size;
    return cluster->member[position];
}

/* Evenly chosen genes in evenly chosen draws, as one chain. */
static tc_status excerpt(tc_pool *pool, const tc_view *view, tc_draws *draws)
{
    const tc_draws *chain = view->run->archive.sample.chain;
    size_t each = chain->count, all = each * view->run->facts.chains, *gene;
    selection s = select_genes(view);
    *draws = (tc_draws){.genes = TC_MIN(MOST_GENES, s.genes), .count = TC_MIN(MOST_DRAWS, all)};
    TC_NEW(pool, gene, draws->genes);
    TC_NEW(pool, draws->label, draws->genes * draws->count);
    for (size_t i = 0; i < draws->genes; i++)
        gene[i] = gene_at(&s, tc_spread(i, draws->genes, s.genes));
    for (size_t draw = 0; draw < draws->count; draw++) {
        size_t at = tc_spread(draw, draws->count, all);
        const tc_label *label = chain[at / each].label + at % each * view->means.rows;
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
    TC_TRY(tc_relevance_build(&scratch, &draws, 1, 1, &relevance));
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
    TC_TRY(tc_heat_draw(canvas, box, map, 0, map.columns, shading));
    tc_canvas_outline(canvas, box, (tc_pen){TC_GREY, .width = 0.4});
    selection s = select_genes(view);
    if (s.clusters > 0) {
        tc_label_clusters(canvas, s.cluster, s.clusters, box, true);
        tc_label_clusters(canvas, s.cluster, s.clusters, box, false);
    } else {
        tc_axis genes = {.high = 1, .label = "Genes", .none = true};
        tc_plot_at(canvas, box, genes, genes);
    }
    return tc_heat_key(canvas, (tc_box){canvas->page.width - 14, box.y, 8, 110},
                       (tc_axis){.label = "Relevance probability"}, shading);
}

tc_status tc_gallery_add_relevance(tc_gallery *gallery)
{
    const tc_view *view = gallery->view;
    if (!view->run)
        return TC_OK;
    double width = view->report->clusters > 12 ? TC_TWO_COLUMNS : 380;
    tc_figure figure = {"relevance", width, width - 58,
                        draw,        view,  .title = "Relevance probabilities"};
    selection s = select_genes(view);
    const char *which = s.clusters ? "the clustered genes" : "the analysed genes";
    if (s.clusters < view->report->clusters)
        TC_TRY(tc_text_format(gallery->pool, &which, "the genes of clusters 1 to %zu", s.clusters));
    if (s.genes > MOST_GENES)
        TC_TRY(tc_text_format(gallery->pool, &which, "%s (%d of %zu, evenly chosen)", which,
                              MOST_GENES, s.genes));
    TC_TRY(tc_text_format(gallery->pool, &figure.legend,
                          "For each pair among %s, the share of draws that put both "
                          "in one cluster. A dark square on the diagonal is a cluster that the "
                          "chains keep together, and "
                          "shading off the diagonal marks groups that often merge or trade genes.",
                          which));
    return tc_gallery_add(gallery, TC_PLACE_FIGURES, figure);
}
