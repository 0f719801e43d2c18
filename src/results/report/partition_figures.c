/* The silhouette plot and the dendrogram. */
#include "results/report/partition_figures.h"

#include <math.h>

#include "base/sort.h"
#include "inference/partition/labels.h"
#include "results/report/frame.h"

enum {
    MOST_BARS = 600,
    MOST_LEAVES = 150,
    MOST_NAMES = 72
};

static const double name_room = 60;

static int by_cluster_then_width(const void *data, size_t a, size_t b)
{
    const tc_silhouettes *s = data;
    if (s->labels[a] != s->labels[b])
        return s->labels[a] < s->labels[b] ? -1 : 1;
    return tc_by_falling_number(s->width, a, b);
}

/* One cluster's bars as one outline. Where they are thinner than a hair, one stands for several. */
static void draw_bars(const tc_plot *plot, const tc_silhouettes *s, const size_t *order,
                      size_t first, size_t end, tc_colour colour)
{
    size_t stride = s->points / MOST_BARS + 1;
    tc_canvas_point(plot->canvas, tc_plot_x(plot, 0), tc_plot_y(plot, (double)first));
    for (size_t i = first; i < end; i += stride) {
        size_t next = TC_MIN(i + stride, end);
        double width = s->width[order[(i + next) / 2]],
               x = tc_plot_x(plot, isnan(width) ? 0 : width);
        tc_canvas_point(plot->canvas, x, tc_plot_y(plot, (double)i));
        tc_canvas_point(plot->canvas, x, tc_plot_y(plot, (double)next));
    }
    tc_canvas_point(plot->canvas, tc_plot_x(plot, 0), tc_plot_y(plot, (double)end));
    tc_canvas_fill(plot->canvas, colour);
}

static tc_status draw_silhouettes(tc_canvas *canvas, const void *content)
{
    const tc_silhouettes *s = content;
    tc_axis x = tc_axis_named("Silhouette width"), y = tc_axis_named("Cluster (size)");
    tc_groups groups;
    size_t *order;
    double *middle;
    const char **name, *title = "No silhouettes: there is one cluster";
    TC_TRY(tc_groups_build(canvas->pool, s->labels, s->points, &groups));
    TC_TRY(tc_sort_indices(canvas->pool, s->points, by_cluster_then_width, s, &order));
    TC_NEW(canvas->pool, middle, groups.count);
    TC_NEW(canvas->pool, name, groups.count);
    for (size_t c = 0; c < groups.count; c++) {
        size_t size = tc_groups_size(&groups, c);
        middle[c] = (double)groups.first[c] + (double)size / 2;
        TC_TRY(s->name ? tc_text_format(canvas->pool, &name[c], "%s (%zu)", s->name[c], size)
                       : tc_text_format(canvas->pool, &name[c], "%zu (%zu)", c + 1, size));
    }
    if (!isnan(s->mean))
        TC_TRY(tc_text_format(canvas->pool, &title, "Mean silhouette width %.3f", s->mean));
    tc_axis_cover(&x, (const double[]){0, 1}, 2);
    tc_axis_cover(&x, s->width, s->points);
    y = (tc_axis){.low = (double)groups.first[groups.count],
                  .high = 0,
                  .label = y.label,
                  .ticks = groups.count,
                  .at = middle,
                  .name = name};
    tc_plot plot = tc_plot_open(canvas, canvas->page, title, tc_axis_padded(x, 0.02), y);
    tc_plot_grid(&plot, true);
    for (size_t c = 0; c < groups.count; c++)
        draw_bars(&plot, s, order, groups.first[c], groups.first[c + 1], tc_colour_series(c));
    if (!isnan(s->mean))
        tc_plot_mark_x(&plot, s->mean, (tc_pen){.colour = TC_INK, .width = 0.6, .dashed = true});
    return TC_OK;
}

tc_figure tc_silhouette_figure(const tc_silhouettes *silhouettes)
{
    return (tc_figure){
        "silhouette",
        TC_ONE_COLUMN,
        260,
        draw_silhouettes,
        silhouettes,
        "Silhouettes",
        "Silhouette widths, by cluster. A width near 1 is far closer to its own cluster "
        "than to the next, and one below 0 is closer to the next. The dashed line is the mean."};
}

/* A branch of the part of the tree that is drawn. Its leaves are groups of points. */
typedef struct {
    size_t first, last; /* its leaves, as a list */
    size_t cluster;     /* or TC_NONE above the cut */
    double x, height;
} branch;

typedef struct {
    const tc_join *join; /* the last leaves - 1 joins */
    size_t leaves;
    size_t *leaf_of; /* by point */
    size_t *owner;   /* by leaf: its branch */
    size_t *next;    /* by leaf: the one after it in its branch */
    branch *branch;
} crown;

/* Makes every join. The leaves' places are not known the first time, when `plot` is NULL. */
static void climb(crown *c, const tc_plot *plot)
{
    for (size_t leaf = 0; leaf < c->leaves; leaf++) {
        c->owner[leaf] = c->branch[leaf].first = c->branch[leaf].last = leaf;
        c->next[leaf] = TC_NONE;
    }
    for (const tc_join *join = c->join; join + 1 < c->join + c->leaves; join++) {
        size_t into = c->owner[c->leaf_of[join->a]];
        branch *a = &c->branch[into], *b = &c->branch[c->owner[c->leaf_of[join->b]]];
        if (plot) {
            a->cluster = a->cluster == b->cluster ? a->cluster : TC_NONE;
            tc_plot_line(
                plot, (const double[]){a->x, a->x, b->x, b->x},
                (const double[]){a->height, join->height, join->height, b->height}, 4,
                (tc_pen){.colour = a->cluster == TC_NONE ? TC_GREY : tc_colour_series(a->cluster),
                         .width = 0.8});
            a->x = (a->x + b->x) / 2;
            a->height = join->height;
        }
        for (size_t leaf = b->first; leaf != TC_NONE; leaf = c->next[leaf])
            c->owner[leaf] = into;
        c->next[a->last] = b->first;
        a->last = b->last;
    }
}

/* Under the leaves: their names if they are few, and a bar for each cluster with its number. */
static void label_leaves(const crown *c, const tc_dendrogram *d, const tc_plot *plot)
{
    double top = plot->area.y + plot->area.height, free_from = -INFINITY;
    for (size_t leaf = c->branch[c->owner[0]].first, first = leaf; leaf != TC_NONE;
         leaf = c->next[leaf]) {
        size_t cluster = c->branch[leaf].cluster, next = c->next[leaf];
        if (next != TC_NONE && c->branch[next].cluster == cluster)
            continue;
        double left = tc_plot_x(plot, c->branch[first].x - 0.4),
               right = tc_plot_x(plot, c->branch[leaf].x + 0.4), middle = (left + right) / 2;
        first = next;
        tc_canvas_box(plot->canvas, (tc_box){left, top + 2, right - left, 3},
                      tc_colour_series(cluster));
        if (middle < free_from)
            continue;
        free_from = middle + 10;
        tc_canvas_print(plot->canvas, middle, top + 10, (tc_font){.align = TC_ALIGN_MIDDLE}, "%zu",
                        cluster + 1);
    }
    for (size_t point = 0; c->leaves <= MOST_NAMES && point < c->leaves; point++)
        tc_canvas_text(plot->canvas, tc_plot_x(plot, c->branch[c->leaf_of[point]].x), top + 16,
                       (tc_font){.size = 6, .align = TC_ALIGN_END, .angle = 90, .room = name_room},
                       d->items->id[d->items->input[point]]);
}

/* The room under the tree. */
static double depth_of_labels(const tc_dendrogram *d)
{
    return 12 + (d->findings->tree.leaves <= MOST_NAMES ? name_room + 2 : 0);
}

static tc_status draw_tree(tc_canvas *canvas, const void *content)
{
    const tc_dendrogram *d = content;
    const tc_findings *findings = d->findings;
    const tc_tree *tree = &findings->tree;
    crown c = {.leaves = TC_MIN(tree->leaves, MOST_LEAVES)};
    double place = 0;
    c.join = tree->join + tree->leaves - c.leaves;
    TC_NEW(canvas->pool, c.leaf_of, tree->leaves);
    TC_NEW(canvas->pool, c.owner, c.leaves);
    TC_NEW(canvas->pool, c.next, c.leaves);
    TC_NEW(canvas->pool, c.branch, c.leaves);
    TC_TRY(tc_tree_cut(canvas->pool->context, tree, c.leaves, c.leaf_of));
    climb(&c, NULL);
    for (size_t leaf = c.branch[c.owner[0]].first; leaf != TC_NONE; leaf = c.next[leaf])
        c.branch[leaf].x = place++;
    for (size_t point = 0; point < tree->leaves; point++)
        c.branch[c.leaf_of[point]].cluster = findings->labels[point];
    tc_axis x = {.low = -1, .high = place, .none = true};
    tc_axis y = {.high = 1.03 * tree->join[tree->leaves - 2].height, .label = "Height"};
    tc_plot plot = tc_plot_open(canvas, tc_box_inset(canvas->page, 0, 0, 0, depth_of_labels(d)),
                                "Dendrogram", x, y);
    label_leaves(&c, d, &plot);
    climb(&c, &plot);
    return TC_OK;
}

tc_figure tc_tree_figure(const tc_dendrogram *dendrogram)
{
    return (tc_figure){
        "tree",
        TC_TWO_COLUMNS,
        190 + depth_of_labels(dendrogram),
        draw_tree,
        dendrogram,
        "Tree",
        "The tree's last joins, down to at most 150 branches. Joins within a cluster "
        "have its colour, and those above the cut are grey. The numbers are the clusters'."};
}
