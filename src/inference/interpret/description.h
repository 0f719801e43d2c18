/* Describes each cluster and module: its smooth curve, its shape, its most central
 * genes, and how its conditions differ. */
#ifndef TC_INTERPRET_DESCRIPTION_H
#define TC_INTERPRET_DESCRIPTION_H

#include "inference/interpret/bands.h"
#include "inference/interpret/shape.h"
#include "tightcourse/groups.h"

typedef struct {
    tc_group_facts facts;
    tc_shape shape;
    const size_t *member; /* as facts.gene, but genes in place of rows */
    /* By point of the grid, and then by contrast. A mean profile has no half_width. */
    const double *mean, *half_width;
} tc_description;

/* What all descriptions of one table share. */
typedef struct {
    const tc_profiles *profiles;
    tc_matrix means;         /* genes x cells */
    size_t *condition_order; /* the reference first */
    tc_time_grid grid;
    tc_contrasts contrasts;
} tc_timeline;

/* `model` is NULL for a method that fits no curves, and `reference` may be NULL. */
tc_status tc_timeline_build(tc_pool *pool, const tc_data *data, const tc_profiles *profiles,
                            const tc_model *model, tc_time_scale time_scale, const char *reference,
                            tc_timeline *timeline);

/* Describes the groups that `label` gives each gene, from 0, or TC_NONE. With `fitted` and `curve`
 * NULL, a group's curve is the mean of its genes. */
tc_status tc_groups_describe(tc_pool *pool, const tc_timeline *timeline, const size_t *label,
                             const tc_fitted_model *fitted, const tc_curve *curve,
                             tc_description **description);

/* A group's mean in each column of the data, in the data's own unit, once each gene is centred. The
 * subjects' and batches' effects stay in, since a trait may well go with them. `row` has the
 * group's `count` rows. */
tc_status tc_sample_means(tc_context *context, const tc_data *data, const size_t *row, size_t count,
                          double *mean);

#endif
