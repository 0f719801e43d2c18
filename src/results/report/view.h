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
    const tc_description *description;
    const char *shape;               /* as "transient peak at 6 h"; "" if it has none */
    double peak;                     /* the time by which it is put in order */
    const tc_cluster_result *result; /* NULL except for a cluster of a Bayesian run */
    double amplitude, r2, support;   /* each may be NaN */
    bool flat;                       /* it is the family of genes that hardly change */
} tc_view_group;

typedef struct {
    const tc_view_group **group;
    size_t count;
} tc_group_list;

/* A point of every group's curve, or of a difference between two of its conditions. */
typedef struct {
    double time, rank;
    size_t value; /* its place in a description's `mean` and `half_width` */
    bool sampled;
} tc_view_point;

/* Some of the view's points, which form one line. */
typedef struct {
    size_t first, count;
} tc_stretch;

/* The cells that share a horizontal axis: a condition's, or all of them if they have no times. */
typedef struct {
    const char *name; /* "" if it stands alone without one */
    size_t first, cells;
    tc_stretch curve;
} tc_strip;

/* Strip b less strip a. */
typedef struct {
    size_t a, b;
    tc_stretch curve;
} tc_strip_pair;

typedef struct {
    const tc_report *report;
    const tc_run_record *run; /* the report's, or NULL */
    const char *noun, *units, *source;
    const tc_timeline *timeline;
    tc_matrix means; /* genes x cells */
    size_t *gene_of; /* by row; TC_NONE if it was set aside */
    bool has_support;
    /* Whether the data's own unit differs from the scaled one, and whether figures use it. */
    bool has_own_unit, own_unit;

    /* Genes by family and cluster: first the `clustered` ones, then the others. */
    size_t *order, clustered;
    tc_view_group *group[TC_LEVELS]; /* the clusters in that order, and the others by number */
    size_t groups[TC_LEVELS];

    /* The groups to draw: all by number, unless the user `named` some clusters. */
    tc_group_list chosen[TC_LEVELS];
    bool named;
    bool *marked; /* by gene: those to point out; NULL if there are none */

    tc_strip *strip; /* the reference first */
    tc_strip_pair *pair;
    tc_view_point *point;
    size_t strips, pairs, points;
    bool timed, by_rank;             /* the second: figures space the times evenly */
    bool overlaid;                   /* a panel has its strips on one axis */
    const char *x_label, *time_unit; /* the unit may be NULL */
    const char *control;             /* the reference, if there are differences from it; or NULL */
    const char **cell_name;
    double *time; /* by cell: the time, or else the position */
    double *rank; /* by cell: of its time among all distinct times */
} tc_view;

static inline const tc_gene_result *tc_view_result(const tc_view *view, size_t gene)
{
    return &view->report->gene[view->report->profiles->row[gene]];
}

static inline const char *tc_view_label(const tc_view *view, size_t gene)
{
    return tc_data_label(view->report->data, view->report->profiles->row[gene]);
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
