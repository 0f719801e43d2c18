/* For a complete gene y, z = L'y and t = y'My. A gene with gaps is first projected as if each gap
 * held its level. Integrating the gaps m out of t then leaves a Schur complement: with
 * M_mm = R R' and g = R^-1 (M y)_m,
 *
 *     F = L_m' R^-T,     z -= F g,     t -= |g|^2.
 *
 * M is L L' and a part that no parameter changes, which model/coordinates.c gives. */
#include "inference/model/projection.h"

#include <gsl/gsl_math.h>
#include <string.h>

#include "base/parallel.h"
#include "base/product.h"

/* Room for the work on one gene's gaps. */
typedef struct {
    const double **load; /* by gap: its row of L */
    double *precision;   /* gaps x gaps, lower triangle: M_mm */
    double *gradient;    /* (M y)_m */
    double *by_gap;
} gap_room;

static void describe_gaps(const tc_coordinates *coordinates, const tc_kernel *kernel, size_t gene,
                          const gap_room *room)
{
    const tc_rotation *rotation = &kernel->rotation;
    const tc_gap *gap = coordinates->gaps[gene].gap;
    const double *z = kernel->z + gene * kernel->stride;
    size_t count = tc_kernel_gaps(kernel, gene);
    for (size_t a = 0; a < count; a++) {
        size_t row = rotation->samples ? gap[a].column : rotation->design->cell_of[gap[a].column];
        room->load[a] = &TC_AT(rotation->load, row, 0);
        room->gradient[a] = tc_dot(room->load[a], z, rotation->dims) + gap[a].residual;
        for (size_t b = 0; b <= a; b++)
            room->precision[a * count + b] =
                tc_coordinates_residual_projector(coordinates, gap[a].column, gap[b].column) +
                tc_dot(room->load[a], room->load[b], rotation->dims);
    }
}

/* If M_mm is singular, the gene's gap_constant becomes NaN. */
static void integrate_gaps(const tc_coordinates *coordinates, tc_kernel *kernel, size_t gene,
                           const gap_room *room)
{
    size_t count = tc_kernel_gaps(kernel, gene), stride = kernel->stride;
    double *z = kernel->z + gene * stride;
    double *direction = kernel->gap_direction + kernel->first_gap[gene] * stride;
    double log_determinant = tc_cholesky(room->precision, count);
    kernel->gap_constant[gene] =
        ((double)count * log(2 * M_PI) - log_determinant + coordinates->gaps[gene].log_jacobian) /
        2;
    if (isnan(log_determinant))
        return;

    tc_solve_lower(room->precision, count, room->gradient);
    for (size_t j = 0; j < kernel->rotation.dims; j++) {
        for (size_t a = 0; a < count; a++)
            room->by_gap[a] = room->load[a][j];
        tc_solve_lower(room->precision, count, room->by_gap);
        for (size_t a = 0; a < count; a++)
            direction[a * stride + j] = room->by_gap[a];
        z[j] -= tc_dot(room->by_gap, room->gradient, count);
    }
    kernel->t[gene] -= tc_dot(room->gradient, room->gradient, count);
}

typedef struct {
    tc_context *context;
    const tc_coordinates *coordinates;
    tc_matrix map; /* from the coordinates to z, with its padding */
    tc_kernel *kernel;
} projecting;

static tc_status project_range(void *job, size_t first, size_t end)
{
    const projecting *p = job;
    TC_SCRATCH(scratch, p->context);
    tc_kernel *kernel = p->kernel;
    size_t most = p->coordinates->most_gaps;
    gap_room room;
    TC_NEW(&scratch, room.load, most);
    TC_NEW(&scratch, room.precision, most * most);
    TC_NEW(&scratch, room.gradient, most);
    TC_NEW(&scratch, room.by_gap, most);

    tc_matrix z = tc_matrix_rows(tc_kernel_genes(kernel), first, end - first);
    memset(z.value, 0, z.rows * z.columns * sizeof *z.value);
    tc_product_add(z, tc_matrix_rows(p->coordinates->value, first, z.rows), p->map);

    for (size_t gene = first; gene < end; gene++) {
        const double *own = &TC_AT(z, gene - first, 0);
        kernel->t[gene] = p->coordinates->within[gene] + tc_dot(own, own, kernel->rotation.dims);
        if (tc_kernel_gaps(kernel, gene) > 0) {
            describe_gaps(p->coordinates, kernel, gene, &room);
            integrate_gaps(p->coordinates, kernel, gene, &room);
        }
    }
    return TC_OK;
}

tc_status tc_genes_project(tc_context *context, const tc_coordinates *coordinates, size_t threads,
                           tc_kernel *kernel)
{
    TC_SCRATCH(scratch, context);
    const tc_rotation *rotation = &kernel->rotation;
    projecting job = {context, coordinates, .kernel = kernel};
    TC_TRY(tc_matrix_new(&scratch, coordinates->value.columns, kernel->stride, &job.map));
    for (size_t i = 0; i < job.map.rows; i++)
        for (size_t j = 0; j < rotation->dims; j++)
            TC_AT(job.map, i, j) =
                rotation->samples ? TC_AT(rotation->vectors, j, i) : TC_AT(rotation->load, i, j);
    TC_TRY(tc_parallel_ranges(threads, kernel->genes, project_range, &job));

    for (size_t gene = 0; gene < kernel->genes; gene++)
        if (isnan(kernel->gap_constant[gene]))
            return TC_FAIL(context, TC_ERROR_NUMERIC,
                           "the gaps of gene %zu leave a singular covariance: lower gene_trend and "
                           "gene_spline",
                           coordinates->profiles->row[gene] + 1);
    return TC_OK;
}
