/* Regions: groups of similar genes, which share a shortlist of the clusters worth scoring. They
 * depend on the observed values and the parameters alone, never on a chain's state. */
#ifndef TC_MODEL_REGIONS_H
#define TC_MODEL_REGIONS_H

#include "base/matrix.h"

typedef struct {
    size_t first, end; /* in `gene` */
    double *centre;    /* the mean of z */
    double t;          /* of a gene at the centre whose replicates scatter as the members' do */
    double radius;     /* the root mean square distance from the centre */
} tc_region;

typedef struct {
    size_t count;
    tc_region *region;
    size_t *gene; /* all genes, region by region */
} tc_regions;

/* Halves the rows of z until no region has more than `most`. Every region starts at a multiple
 * of `unit`, which is at most `most`. O(rows * columns * log rows). */
tc_status tc_regions_build(tc_pool *pool, tc_matrix z, const double *t, size_t most, size_t unit,
                           tc_regions *regions);

/* Finds one region's centre, t and radius anew, for the same genes in other coordinates. */
void tc_regions_describe(tc_matrix z, const double *t, const tc_regions *regions, size_t index);

#endif
