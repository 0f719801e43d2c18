/* What the page and the figures share: the groups, their order, and the axes. */
#ifndef TC_REPORT_VIEW_H
#define TC_REPORT_VIEW_H

#include "results/report/description.h"

/* The label of a vertical axis in the data's own unit. */
#define TC_OWN_UNITS "Centred expression"

/* A cluster, a module or a family. */
typedef struct {
    tc_level level;
    size_t number, family, module;
    size_t size;
    const size_t *member; /* genes, the most typical first */
    /* The fit, or else the mean, and the band's half width, or NULL. They are by cell; but if
     * `on_grid` they are by point of the timeline, and then by contrast. */
    const double *centre, *half_width;
    bool on_grid;
    double unit, amplitude, support; /* the last two may be NaN */
    const tc_description *description;
    bool flat; /* it is the family of genes that hardly change */
} tc_view_group;

/* The cells that share a horizontal axis: a condition's, or all of them if they have no times. */
typedef struct {
    const char *name; /* "" if it stands alone without one */
    size_t first, cells;
    size_t first_point, points; /* of a group's centre */
} tc_strip;

/* The timeline's contrasts from `first` on, which are strip b less strip a. */
typedef struct {
    size_t a, b;
    size_t first, count;
} tc_strip_pair;

typedef struct {
    const tc_report *report;
    const tc_figure_settings *settings;
    const char *noun, *units, *source;
    const tc_timeline *timeline;
    tc_matrix means; /* genes x cells */
    size_t *gene_of; /* by row; TC_NONE if it was set aside */
    /* Whether the data's own unit differs from the scaled one, and whether figures use it. */
    bool has_own_unit, own_unit;

    /* Genes by family and cluster: first the `clustered` ones, then the others. */
    size_t *order, clustered;
    tc_view_group *cluster;         /* in that order */
    tc_view_group *module, *family; /* by number */

    /* The clusters that get a panel: all by number, or else those that the user `named`. */
    const tc_view_group **chosen;
    size_t chosen_count;
    bool named;
    bool *marked; /* by gene: those to point out; NULL if there are none */

    tc_strip *strip; /* the reference first */
    tc_strip_pair *pair;
    size_t strips, pairs;
    bool timed;
    bool overlaid;                   /* a panel has its strips on one axis */
    const char *x_label, *time_unit; /* the unit may be NULL */
    const char **cell_name;
    double *time; /* by cell: the time, or else the position */
    double *rank; /* by cell: of its time among all distinct times */
} tc_view;

static inline bool tc_view_has_support(const tc_view *view)
{
    return view->report->chains && view->report->chains->facts->repeats > 0;
}

static inline const tc_gene_result *tc_view_result(const tc_view *view, size_t gene)
{
    return &view->report->gene[view->report->profiles->row[gene]];
}

/* A gene's mean in a cell, in the unit of the figures. */
static inline double tc_view_value(const tc_view *view, size_t gene, size_t cell)
{
    return TC_AT(view->means, gene, cell) *
           (view->own_unit ? view->report->profiles->divisor[gene] : 1);
}

/* Item `index` of `shown` that are spread evenly over `count`. */
static inline size_t tc_spread(size_t index, size_t shown, size_t count)
{
    return (2 * index + 1) * count / (2 * shown);
}

static inline tc_colour tc_family_colour(size_t family)
{
    return tc_colour_series(family ? family - 1 : 0);
}

#endif
