#include "inference/model/kernel_build.h"

#include <string.h>

#include "base/parallel.h"
#include "inference/model/projection.h"
#include "inference/model/tiles.h"

/* A table of fewer genes has too few clusters for shortlists to pay, and is one region. Larger
 * regions share the cost of a shortlist among more genes, but make it longer. Both numbers change
 * the draws, but not their distribution. */
enum {
    LEAST_GENES_FOR_REGIONS = 500,
    LARGEST_REGION = 128
};

static size_t region_size(size_t genes)
{
    return genes < LEAST_GENES_FOR_REGIONS
               ? genes
               : TC_MIN(LARGEST_REGION, (size_t)(2 * sqrt((double)genes)));
}

/* From the mean binary exponent of t, which one huge gene does not sway. */
static double float_scale_of(const tc_kernel *kernel)
{
    double sum = 0;
    for (size_t gene = 0; gene < kernel->genes; gene++)
        sum += kernel->t[gene] > 0 ? ilogb(kernel->t[gene]) : 0;
    return ldexp(1, (int)(-sum / (double)(2 * kernel->genes)));
}

tc_status tc_kernel_create(tc_pool *pool, const tc_coordinates *coordinates, tc_kernel *kernel)
{
    size_t genes = coordinates->value.rows;
    size_t stride = (tc_model_dims(coordinates->model) + 3) / 4 * 4;
    *kernel = (tc_kernel){.genes = genes,
                          .stride = stride,
                          .tiled = coordinates->model->definition.likelihood->is_for_genomes,
                          .degrees_of_freedom = tc_model_degrees(coordinates->model)};
    TC_NEW(pool, kernel->weight, (genes + 2) * stride);
    TC_NEW(pool, kernel->root, (genes + 2) * stride);
    TC_NEW(pool, kernel->constant, genes + 2);

    TC_NEW(pool, kernel->z, genes * stride);
    TC_NEW(pool, kernel->t, genes);
    TC_NEW(pool, kernel->level, genes);
    memcpy(kernel->level, coordinates->level, genes * sizeof *kernel->level);

    TC_NEW(pool, kernel->first_gap, genes + 1);
    for (size_t gene = 0; gene < genes; gene++)
        kernel->first_gap[gene + 1] = kernel->first_gap[gene] + coordinates->gaps[gene].count;
    TC_NEW(pool, kernel->gap_constant, genes);
    TC_NEW(pool, kernel->gap_direction, kernel->first_gap[genes] * stride);
    return TC_OK;
}

static tc_status tabulate_range(void *kernel, size_t first, size_t end)
{
    tc_kernel_tabulate_sizes(kernel, first, end);
    return TC_OK;
}

static tc_status fill(tc_context *context, const tc_coordinates *coordinates, size_t threads,
                      tc_kernel *kernel)
{
    TC_TRY(tc_parallel_ranges(threads, kernel->genes + 2, tabulate_range, kernel));
    TC_TRY(tc_genes_project(context, coordinates, threads, kernel));
    kernel->float_scale = float_scale_of(kernel);
    return TC_OK;
}

tc_status tc_kernel_update(tc_pool *pool, const tc_coordinates *coordinates,
                           const tc_parameters *parameters, size_t threads, tc_kernel *kernel)
{
    kernel->log_rho = parameters->log_rho;
    TC_TRY(tc_model_rotate(pool, coordinates->model, parameters, &kernel->rotation));
    return fill(pool->context, coordinates, threads, kernel);
}

tc_status tc_kernel_find_regions(tc_pool *pool, tc_kernel *kernel)
{
    size_t most = region_size(kernel->genes), unit = 1;
    if (kernel->tiled && kernel->genes >= LEAST_GENES_FOR_REGIONS)
        most = unit = TC_TILE;
    return tc_regions_build(pool, tc_kernel_genes(kernel), kernel->t, most, unit, &kernel->regions);
}

static tc_status describe_region(void *job, size_t index)
{
    const tc_kernel *kernel = job;
    tc_regions_describe(tc_kernel_genes(kernel), kernel->t, &kernel->regions, index);
    return TC_OK;
}

tc_status tc_kernel_describe_regions(tc_kernel *kernel, size_t threads)
{
    return tc_parallel_run(threads, kernel->regions.count, describe_region, kernel);
}

tc_status tc_kernel_build_rotated(tc_pool *pool, const tc_model *model, const tc_rotation *rotation,
                                  double log_rho, const tc_profiles *profiles, size_t threads,
                                  tc_kernel *kernel)
{
    TC_SCRATCH(scratch, pool->context);
    tc_coordinates coordinates;
    TC_TRY(tc_coordinates_build(&scratch, model, profiles, threads, &coordinates));
    TC_TRY(tc_kernel_create(pool, &coordinates, kernel));
    kernel->rotation = *rotation;
    kernel->log_rho = log_rho;
    return fill(pool->context, &coordinates, threads, kernel);
}

tc_status tc_kernel_build_for_scores(tc_pool *pool, const tc_model *model,
                                     const tc_parameters *parameters, const tc_profiles *profiles,
                                     size_t threads, tc_kernel *kernel)
{
    tc_rotation rotation;
    TC_TRY(tc_model_rotate(pool, model, parameters, &rotation));
    return tc_kernel_build_rotated(pool, model, &rotation, parameters->log_rho, profiles, threads,
                                   kernel);
}

tc_status tc_kernel_build(tc_pool *pool, const tc_model *model, const tc_parameters *parameters,
                          const tc_profiles *profiles, tc_kernel *kernel)
{
    TC_TRY(tc_kernel_build_for_scores(pool, model, parameters, profiles, 1, kernel));
    return tc_kernel_find_regions(pool, kernel);
}
