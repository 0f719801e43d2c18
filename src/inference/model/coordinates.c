#include "inference/model/coordinates.h"

#include <gsl/gsl_math.h>
#include <gsl/gsl_statistics_double.h>

#include "base/parallel.h"
#include "base/product.h"

/* A pivot of the projector Q Q', whose entries are at most 1, that is 0 except for rounding. */
static const double zero_pivot = 1e-9;

/* Entry (a, b) of the projector on the orthonormal columns of `basis`. */
static double projector_at(tc_matrix basis, size_t a, size_t b)
{
    return tc_dot(&TC_AT(basis, a, 0), &TC_AT(basis, b, 0), basis.columns);
}

double tc_coordinates_residual_projector(const tc_coordinates *coordinates, size_t a, size_t b)
{
    const tc_model *model = coordinates->model;
    if (!tc_model_resolves_samples(model)) {
        size_t cell = model->design->cell_of[a];
        double share = 1 / (double)tc_design_replicates(model->design, cell);
        return (a == b) - (model->design->cell_of[b] == cell ? share : 0);
    }
    if (tc_sample_axes_rest(&model->samples) == 0)
        return 0;
    return (a == b) - projector_at(coordinates->nuisance_by_column, a, b) -
           projector_at(coordinates->axes_by_column, a, b);
}

static void reduce_to_cells(const tc_coordinates *c, size_t gene)
{
    const tc_design *design = c->model->design;
    const double *value = tc_profiles_gene(c->profiles, gene);
    tc_gene_gaps *gaps = &c->gaps[gene];
    double level = c->level[gene], within = 0;
    for (size_t cell = 0; cell < design->cells; cell++) {
        size_t first = design->first_column[cell], end = design->first_column[cell + 1];
        double sum = 0, share = 1 / (double)(end - first);
        for (size_t k = first; k < end; k++)
            sum += isnan(value[k]) ? 0 : value[k] - level;
        TC_AT(c->value, gene, cell) = sum;

        double mean = sum / (double)(end - first);
        for (size_t k = first; k < end; k++) {
            within += gsl_pow_2((isnan(value[k]) ? 0 : value[k] - level) - mean);
            if (isnan(value[k]))
                gaps->gap[gaps->count++] = (tc_gap){k, -share * sum};
        }
    }
    c->within[gene] = within;
    if (tc_model_has_gene_effects(c->model))
        gaps->log_jacobian = log1p(-(double)gaps->count / (double)design->columns);
}

/* The last gap of a subject that has no value at all takes no degree of freedom, since the
 * subject's own level can be anything. Such a gap has a zero pivot in the Cholesky factor of
 * (Q Q')_mm, which is built here, row by row, in `factor`. */
static void list_independent_gaps(const tc_coordinates *c, size_t gene, tc_matrix factor)
{
    const double *value = tc_profiles_gene(c->profiles, gene);
    tc_matrix nuisance = c->nuisance_by_column;
    tc_gene_gaps *gaps = &c->gaps[gene];
    for (size_t k = 0; k < nuisance.rows; k++) {
        if (!isnan(value[k]))
            continue;
        double *row = &TC_AT(factor, gaps->count, 0);
        for (size_t b = 0; b < gaps->count; b++) {
            const double *earlier = &TC_AT(factor, b, 0);
            row[b] = -projector_at(nuisance, k, gaps->gap[b].column) - tc_dot(row, earlier, b);
            row[b] /= earlier[b];
        }

        double pivot = 1 - projector_at(nuisance, k, k) - tc_dot(row, row, gaps->count);
        if (pivot > zero_pivot) {
            row[gaps->count] = sqrt(pivot);
            gaps->gap[gaps->count++].column = k;
            gaps->log_jacobian += log(pivot);
        }
    }
}

/* For the genes from `first` on, whose values less their levels are the rows of `centred`. */
static void find_residuals(const tc_coordinates *c, size_t first, tc_matrix centred)
{
    const tc_sample_axes *samples = &c->model->samples;

    /* The product can only add, so this works on the negated residuals. */
    for (size_t i = 0; i < centred.rows * centred.columns; i++)
        centred.value[i] = -centred.value[i];
    tc_product_add(centred, tc_matrix_rows(c->value, first, centred.rows), samples->axes);

    for (size_t i = 0; i < centred.rows; i++) {
        double *negated = &TC_AT(centred, i, 0);
        const tc_gene_gaps *gaps = &c->gaps[first + i];
        tc_basis_project_out(samples->nuisance, negated);
        c->within[first + i] = tc_dot(negated, negated, centred.columns);
        for (size_t a = 0; a < gaps->count; a++)
            gaps->gap[a].residual = -negated[gaps->gap[a].column];
    }
}

static tc_status reduce_to_axes(tc_context *context, const tc_coordinates *c, size_t first,
                                size_t end)
{
    TC_SCRATCH(scratch, context);
    tc_matrix centred, factor;
    TC_TRY(tc_matrix_new(&scratch, end - first, c->model->design->columns, &centred));
    TC_TRY(tc_matrix_new(&scratch, c->most_gaps, c->most_gaps, &factor));
    for (size_t gene = first; gene < end; gene++) {
        const double *value = tc_profiles_gene(c->profiles, gene);
        for (size_t k = 0; k < centred.columns; k++)
            TC_AT(centred, gene - first, k) = isnan(value[k]) ? 0 : value[k] - c->level[gene];
        list_independent_gaps(c, gene, factor);
    }

    tc_product_add(tc_matrix_rows(c->value, first, centred.rows), centred, c->axes_by_column);
    if (tc_sample_axes_rest(&c->model->samples) > 0)
        find_residuals(c, first, centred);
    return TC_OK;
}

typedef struct {
    tc_context *context;
    const tc_coordinates *coordinates;
} reducing;

static tc_status reduce_range(void *job, size_t first, size_t end)
{
    const reducing *r = job;
    if (tc_model_resolves_samples(r->coordinates->model))
        return reduce_to_axes(r->context, r->coordinates, first, end);
    for (size_t gene = first; gene < end; gene++)
        reduce_to_cells(r->coordinates, gene);
    return TC_OK;
}

/* Subtracting a level keeps precision. Without levels of their own, genes can still all be shifted
 * alike, as the prior on the trend is flat. */
static void choose_levels(const tc_coordinates *c)
{
    const tc_profiles *profiles = c->profiles;
    for (size_t gene = 0; gene < profiles->count; gene++)
        c->level[gene] = tc_mean_of_samples(profiles->design, tc_profiles_gene(profiles, gene));
    if (tc_model_has_gene_effects(c->model))
        return;
    double common = gsl_stats_median(c->level, 1, profiles->count);
    for (size_t gene = 0; gene < profiles->count; gene++)
        c->level[gene] = common;
}

/* Gives each gene an empty list, with room for all its gaps. */
static tc_status reserve_gaps(tc_pool *pool, tc_coordinates *c)
{
    const tc_profiles *profiles = c->profiles;
    size_t all = 0;
    TC_NEW(pool, c->gaps, profiles->count);
    for (size_t gene = 0; gene < profiles->count; gene++) {
        size_t count = 0;
        for (size_t k = 0; k < profiles->design->columns; k++)
            count += isnan(tc_profiles_gene(profiles, gene)[k]) != 0;
        c->gaps[gene].count = count;
        c->most_gaps = TC_MAX(c->most_gaps, count);
        all += count;
    }

    tc_gap *room;
    TC_NEW(pool, room, all);
    for (size_t gene = 0; gene < profiles->count; gene++) {
        size_t count = c->gaps[gene].count;
        c->gaps[gene] = (tc_gene_gaps){.gap = room};
        room += count;
    }
    return TC_OK;
}

tc_status tc_coordinates_build(tc_pool *pool, const tc_model *model, const tc_profiles *profiles,
                               size_t threads, tc_coordinates *coordinates)
{
    size_t genes = profiles->count, width = model->design->cells;
    *coordinates = (tc_coordinates){.model = model, .profiles = profiles};
    if (tc_model_resolves_samples(model)) {
        width = tc_model_dims(model);
        TC_TRY(tc_matrix_transpose(pool, model->samples.axes, &coordinates->axes_by_column));
        TC_TRY(
            tc_matrix_transpose(pool, model->samples.nuisance, &coordinates->nuisance_by_column));
    }
    TC_TRY(tc_matrix_new(pool, genes, width, &coordinates->value));
    TC_NEW(pool, coordinates->level, genes);
    TC_NEW(pool, coordinates->within, genes);
    TC_TRY(reserve_gaps(pool, coordinates));

    choose_levels(coordinates);
    return tc_parallel_ranges(threads, genes, reduce_range,
                              &(reducing){pool->context, coordinates});
}
