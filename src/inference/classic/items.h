/* From a table to the points that a comparison method clusters: its genes, or else its samples. */
#ifndef TC_CLASSIC_ITEMS_H
#define TC_CLASSIC_ITEMS_H

#include "inference/classic/settings.h"
#include "inference/classic/space.h"
#include "reading/data/profiles.h"

/* Points are in an order that does not depend on the file's. */
typedef struct {
    const char *noun; /* "gene" or "sample" */
    size_t inputs;
    const char *const *id;  /* by input */
    tc_gene_status *status; /* by input: scattered, or why it is not among the points */
    size_t *input;          /* by point */
    size_t *point;          /* by input, or TC_NONE */
    tc_matrix profile;      /* by point: means over replicates, imputed and scaled */
    tc_space space;
    const char **gene_id;    /* for samples: by column of the profiles */
    const char *description; /* of the points and their preparation, in a sentence */
} tc_items;

/* Takes means over replicates (for genes), imputes, standardises the arrays and keeps the most
 * variable genes if asked, and scales each point. The settings must name a measure. */
tc_status tc_items_build(tc_pool *pool, const tc_data *data, const tc_classic_settings *settings,
                         tc_items *items);

/* The space of the same points and measure, without one column of the profiles. */
tc_status tc_items_without(tc_pool *pool, const tc_items *items, size_t column, tc_space *space);

#endif
