#include "inference/interpret/description.h"

#include <math.h>

#include "base/sort.h"
#include "inference/interpret/monotone.h"

tc_status tc_timeline_build(tc_pool *pool, const tc_data *data, const tc_profiles *profiles,
                            const tc_model *model, tc_time_scale time_scale, const char *reference,
                            tc_timeline *timeline)
{
    const tc_design *design = profiles->design;
    *timeline = (tc_timeline){.profiles = profiles};
    TC_TRY(tc_profiles_cell_means(pool, profiles, &timeline->means));
    TC_TRY(tc_conditions_order(pool, data, reference, &timeline->condition_order));
    TC_TRY(tc_time_grid_build(pool, design, model, time_scale, &timeline->grid));
    return tc_contrasts_list(pool, &timeline->grid, timeline->condition_order, design->conditions,
                             &timeline->contrasts);
}

/* A gene's correlation with the curve, where a cell without a value counts as the gene's mean. So a
 * gene with many gaps is not central by chance. */
static double centrality(const double *gene, const double *curve, size_t cells)
{
    double gene_level = tc_mean_observed(gene, cells), curve_level = tc_mean_observed(curve, cells);
    double product = 0, gene_squares = 0, curve_squares = 0;
    for (size_t cell = 0; cell < cells; cell++) {
        double x = isnan(gene[cell]) ? 0 : gene[cell] - gene_level;
        double y = isnan(curve[cell]) ? 0 : curve[cell] - curve_level;
        product += x * y;
        gene_squares += x * x;
        curve_squares += y * y;
    }
    return product / (sqrt(gene_squares) * sqrt(curve_squares));
}

static tc_status rank_members(tc_pool *pool, const tc_timeline *timeline, const size_t *genes,
                              const double *curve, tc_description *d)
{
    TC_SCRATCH(scratch, pool->context);
    size_t size = d->facts.size, *order, *member, *row;
    double *key;
    TC_NEW(&scratch, key, size);
    for (size_t i = 0; i < size; i++)
        key[i] = -centrality(&TC_AT(timeline->means, genes[i], 0), curve, timeline->means.columns);
    TC_TRY(tc_sort_indices(&scratch, size, tc_by_number, key, &order));

    TC_NEW(pool, member, size);
    TC_NEW(pool, row, size);
    for (size_t i = 0; i < size; i++) {
        member[i] = genes[order[i]];
        row[i] = timeline->profiles->row[member[i]];
    }
    d->member = member;
    d->facts.gene = row;
    return TC_OK;
}

/* Without a model, the grid's points are the cells. */
static tc_status average_profile(tc_pool *pool, const tc_timeline *timeline, const size_t *genes,
                                 tc_description *d)
{
    TC_SCRATCH(scratch, pool->context);
    size_t cells = timeline->means.columns;
    double *mean, *column;
    TC_NEW(pool, mean, cells + timeline->contrasts.count);
    TC_NEW(&scratch, column, d->facts.size);
    for (size_t cell = 0; cell < cells; cell++) {
        for (size_t i = 0; i < d->facts.size; i++)
            column[i] = TC_AT(timeline->means, genes[i], cell);
        mean[cell] = tc_mean_observed(column, d->facts.size);
    }
    for (size_t i = 0; i < timeline->contrasts.count; i++)
        mean[cells + i] = mean[timeline->contrasts.item[i].b] - mean[timeline->contrasts.item[i].a];
    d->mean = mean;
    return TC_OK;
}

static void fill_facts(const tc_timeline *timeline, tc_description *d)
{
    const tc_design *design = timeline->profiles->design;
    const double *difference = d->mean + timeline->grid.points;
    d->shape = tc_shape_find(&timeline->grid, design->conditions, d->mean);
    d->facts.shape = d->shape.name;
    d->facts.peak_time = d->shape.peak_time;
    d->facts.turn_time = d->shape.transient ? d->shape.turn_time : NAN;
    d->facts.condition = design->condition_name[d->shape.condition];

    d->facts.difference = NAN;
    for (size_t i = 0; i < timeline->contrasts.count; i++)
        if (timeline->contrasts.item[i].listed)
            d->facts.difference = fmax(d->facts.difference, fabs(difference[i]) * d->facts.unit);
}

tc_status tc_groups_describe(tc_pool *pool, const tc_timeline *timeline, const size_t *label,
                             const tc_fitted_model *fitted, const tc_curve *curve,
                             tc_description **description)
{
    TC_SCRATCH(scratch, pool->context);
    tc_groups groups;
    tc_bands bands = {0};
    TC_TRY(tc_groups_build(&scratch, label, timeline->profiles->count, &groups));
    TC_NEW(pool, *description, groups.count);
    if (curve) {
        TC_TRY(tc_bands_find(pool, fitted, &timeline->grid, &timeline->contrasts, &groups, curve,
                             &bands));
        TC_TRY(tc_bands_join(pool->context, &timeline->grid, &timeline->contrasts, &bands));
    }

    for (size_t k = 0; k < groups.count; k++) {
        tc_description *d = &(*description)[k];
        const size_t *genes = tc_groups_members(&groups, k);
        d->facts.size = tc_groups_size(&groups, k);
        d->facts.unit = curve ? curve[k].divisor : 1;
        if (curve) {
            d->mean = &TC_AT(bands.mean, k, 0);
            d->half_width = &TC_AT(bands.half_width, k, 0);
        } else {
            TC_TRY(average_profile(pool, timeline, genes, d));
        }
        TC_TRY(rank_members(pool, timeline, genes, curve ? curve[k].fit : d->mean, d));
        fill_facts(timeline, d);
    }
    return TC_OK;
}

tc_status tc_sample_means(tc_context *context, const tc_data *data, const size_t *row, size_t count,
                          double *mean)
{
    TC_SCRATCH(scratch, context);
    size_t columns = data->design.columns;
    double *seen;
    TC_NEW(&scratch, seen, columns);
    for (size_t k = 0; k < columns; k++)
        mean[k] = 0;

    for (size_t i = 0; i < count; i++) {
        const double *value = tc_data_row(data, row[i]);
        double level = tc_mean_observed(value, columns);
        for (size_t k = 0; k < columns; k++) {
            mean[k] += isnan(value[k]) ? 0 : value[k] - level;
            seen[k] += isnan(value[k]) ? 0 : 1;
        }
    }
    for (size_t k = 0; k < columns; k++)
        mean[k] = seen[k] > 0 ? mean[k] / seen[k] : NAN;
    return TC_OK;
}
