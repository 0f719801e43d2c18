/* Figures of a partition. Each keeps a pointer to what it is given. */
#ifndef TC_REPORT_PARTITION_FIGURES_H
#define TC_REPORT_PARTITION_FIGURES_H

#include "inference/classic/findings.h"
#include "inference/classic/items.h"
#include "results/report/figure.h"

typedef struct {
    size_t points, clusters;
    const size_t *labels; /* from 0, or TC_NONE */
    const double *width;
    double mean;
    const char *const *name; /* by cluster; NULL for numbers from 1 */
} tc_silhouettes;

tc_figure tc_silhouette_figure(const tc_silhouettes *silhouettes);

typedef struct {
    const tc_findings *findings;
    const tc_items *items;
} tc_dendrogram;

/* The top of a hierarchical clustering's tree. */
tc_figure tc_tree_figure(const tc_dendrogram *dendrogram);

#endif
