#include "inference/interpret/time_grid.h"

#include <gsl/gsl_math.h>

/* How finely curves are drawn between the sampled times. These change no value at a sampled time.
 */
enum {
    SMOOTH_POINTS = 100, /* are enough for a curve to look smooth in a panel */
    MOST_STEPS = 8,      /* from one time to the next */
    MOST_POINTS = 4000   /* of all conditions; a design that needs more is drawn at its cells */
};

/* A singular value of R below this share of the norm of Z is rounding error. */
static const double rounding_share = 1e-12;

/* The distinct times of all conditions. */
typedef struct {
    size_t count;
    double *time;
    double *place; /* each time on the model's scale */
    size_t steps;  /* from one to the next; 0 for the cells alone */
    bool by_rank;  /* the places are ranks, and so not linear in time */
} time_line;

static tc_status list_times(tc_pool *pool, const tc_design *design, const tc_model *model,
                            tc_time_scale time_scale, time_line *line)
{
    bool smooth = model && model->definition.basis != TC_BASIS_UNORDERED;
    double *place = design->time;
    *line = (time_line){.count = design->times};
    if (smooth && model->definition.basis != TC_BASIS_PERIODIC) {
        TC_TRY(tc_basis_place_times(pool, design, time_scale, &place));
        line->by_rank = time_scale == TC_TIME_RANK;
    }

    TC_NEW(pool, line->time, line->count);
    TC_NEW(pool, line->place, line->count);
    for (size_t cell = 0; cell < design->cells; cell++) {
        line->time[design->time_rank[cell]] = design->time[cell];
        line->place[design->time_rank[cell]] = place[cell];
    }

    size_t steps = (size_t)fmin(MOST_STEPS, ceil(SMOOTH_POINTS / (double)line->count));
    if (smooth && design->conditions * line->count * steps <= MOST_POINTS)
        line->steps = steps;
    return TC_OK;
}

/* The harmonic mean of the intervals on either side, which keeps a cubic through them monotone. */
static double slope_at(const time_line *line, size_t rank)
{
    const double *t = line->time + rank;
    if (rank == 0 || rank + 1 == line->count)
        return rank == 0 ? t[1] - t[0] : t[0] - t[-1];
    return 2 / (1 / (t[1] - t[0]) + 1 / (t[0] - t[-1]));
}

/* The time at a share s of the way from one rank to the next. A model on ranks does not say when
 * that is. Straight lines would put a corner in the curve wherever the spacing changes, so this is
 * Hermite's cubic, which is straight for even spacing. */
static double time_between(const time_line *line, size_t rank, double s)
{
    double interval = line->time[rank + 1] - line->time[rank];
    double bend = line->by_rank ? (slope_at(line, rank) - interval) * (1 - s) -
                                      (slope_at(line, rank + 1) - interval) * s
                                : 0;
    return line->time[rank] + s * interval + s * (1 - s) * bend;
}

/* Appends a condition's points, with the weights of linear interpolation between
 * its cells. */
static void add_points(const tc_design *design, const time_line *line, size_t condition,
                       tc_time_grid *grid)
{
    size_t end = design->first_cell[condition + 1];
    for (size_t cell = design->first_cell[condition]; cell < end; cell++) {
        size_t from = design->time_rank[cell];
        size_t steps = line->steps > 0 && cell + 1 < end
                           ? (design->time_rank[cell + 1] - from) * line->steps
                           : 0;
        TC_AT(grid->weight, grid->points, cell) = 1;
        grid->point[grid->points++] = (tc_time_point){design->time[cell], (double)from,
                                                      line->place[from], condition, .cell = cell};

        for (size_t step = 1; step < steps; step++) {
            size_t rank = from + step / line->steps, at = grid->points++;
            double s = (double)(step % line->steps) / (double)line->steps;
            double place = line->place[rank] + s * (line->place[rank + 1] - line->place[rank]);
            TC_AT(grid->weight, at, cell + 1) = (double)step / (double)steps;
            TC_AT(grid->weight, at, cell) = 1 - (double)step / (double)steps;
            grid->point[at] = (tc_time_point){time_between(line, rank, s), (double)rank + s, place,
                                              condition, .cell = TC_NONE};
        }
    }
    grid->first[condition + 1] = grid->points;
}

/* a^+ = the sum of v (a v)' / s^2 over a's right singular vectors v and values s, as far as they
 * are among the first `most` and above `noise`. `right` gets those, and its rank their number. */
static tc_status pseudo_invert(tc_pool *pool, tc_matrix a, size_t most, double noise, tc_svd *right,
                               tc_matrix *inverse)
{
    tc_matrix transposed;
    TC_TRY(tc_matrix_transpose(pool, a, &transposed));
    TC_TRY(tc_matrix_svd(pool, transposed, right));
    while (right->rank > most || (right->rank > 0 && right->values[right->rank - 1] <= noise))
        right->rank--;

    TC_TRY(tc_matrix_new(pool, a.columns, a.rows, inverse));
    for (size_t j = 0; j < right->rank; j++) {
        const double *v = &TC_AT(right->vectors, j, 0);
        for (size_t row = 0; row < a.rows; row++) {
            double factor = tc_dot(&TC_AT(a, row, 0), v, a.columns) / gsl_pow_2(right->values[j]);
            for (size_t k = 0; k < a.columns; k++)
                TC_AT(*inverse, k, row) += factor * v[k];
        }
    }
    return TC_OK;
}

/* to += factor * a b */
static tc_status add_product(tc_pool *pool, tc_matrix to, double factor, tc_matrix a, tc_matrix b)
{
    tc_matrix product;
    TC_TRY(tc_matrix_multiply(pool, a, b, &product));
    tc_add_scaled(to.value, factor, product.value, to.rows * to.columns);
    return TC_OK;
}

/* The header's formulas, for places of which the first `count` are the sampled ones. */
static tc_status solve_basis(tc_pool *pool, const tc_model *model, const double *place,
                             size_t count, size_t places, tc_matrix *weight, double *variance)
{
    tc_basis basis;
    tc_svd trend, spline;
    tc_matrix inverse;
    TC_TRY(tc_basis_evaluate(pool, &model->definition, place, count, place, places, &basis));
    tc_matrix x = {count, basis.x.columns, basis.x.value};
    tc_matrix z = {count, basis.z.columns, basis.z.value};
    TC_TRY(pseudo_invert(pool, x, count, 0, &trend, &inverse));
    TC_TRY(tc_matrix_multiply(pool, basis.x, inverse, weight));

    /* From here on z and basis.z hold R. Where the trend fits Z exactly, R is rounding error, which
     * must not be inverted. */
    double noise = rounding_share * sqrt(tc_dot(z.value, z.value, count * z.columns));
    TC_TRY(add_product(pool, basis.z, -1, *weight, z));
    TC_TRY(pseudo_invert(pool, z, count - trend.rank, noise, &spline, &inverse));
    TC_TRY(add_product(pool, *weight, 1, basis.z, inverse));
    if (spline.rank == 0)
        return TC_OK;

    /* All models but joo2010 scale R to a largest singular value of 1. */
    double scale = tc_model_has_gene_effects(model) ? spline.values[0] : 1;
    for (size_t i = 0; i < places; i++)
        for (size_t j = spline.rank; j < z.columns; j++)
            variance[i] += gsl_pow_2(
                tc_dot(&TC_AT(basis.z, i, 0), &TC_AT(spline.vectors, j, 0), z.columns) / scale);
    return TC_OK;
}

/* Replaces the linear interpolation between a condition's cells by the model's curve. A fit can
 * have a part outside the span of the basis, as when a batch's effect was removed from a
 * polynomial. That part is still interpolated linearly, so that the curve always passes through the
 * fit. With the linear weights l, the model's weights m(s) at the point, and M those at the cells,
 *
 *     weight = m(s) + l (I - M). */
static tc_status interpolate_by_model(tc_context *context, const tc_model *model, size_t condition,
                                      tc_time_grid *grid)
{
    TC_SCRATCH(scratch, context);
    size_t first_cell = model->design->first_cell[condition], first = grid->first[condition];
    size_t count = model->design->first_cell[condition + 1] - first_cell;
    size_t points = grid->first[condition + 1] - first;
    double *place, *variance, *straight;
    tc_matrix curved;
    if (points == count)
        return TC_OK;

    TC_NEW(&scratch, place, count + points);
    TC_NEW(&scratch, variance, count + points);
    TC_NEW(&scratch, straight, count);
    for (size_t i = 0; i < points; i++) {
        place[count + i] = grid->point[first + i].place;
        if (grid->point[first + i].cell != TC_NONE)
            place[grid->point[first + i].cell - first_cell] = place[count + i];
    }
    TC_TRY(solve_basis(&scratch, model, place, count, count + points, &curved, variance));

    for (size_t i = 0; i < points; i++) {
        double *weight = &TC_AT(grid->weight, first + i, first_cell);
        if (grid->point[first + i].cell != TC_NONE)
            continue;
        for (size_t k = 0; k < count; k++)
            straight[k] = weight[k];
        tc_add_scaled(weight, 1, &TC_AT(curved, count + i, 0), count);
        for (size_t k = 0; k < count; k++)
            if (straight[k] != 0)
                tc_add_scaled(weight, -straight[k], &TC_AT(curved, k, 0), count);
        grid->point[first + i].variance = variance[count + i];
    }
    return TC_OK;
}

tc_status tc_time_grid_build(tc_pool *pool, const tc_design *design, const tc_model *model,
                             tc_time_scale time_scale, tc_time_grid *grid)
{
    TC_SCRATCH(scratch, pool->context);
    time_line line;
    TC_TRY(list_times(&scratch, design, model, time_scale, &line));
    size_t room = TC_MAX(design->cells, design->conditions * line.count * line.steps);
    *grid = (tc_time_grid){0};
    TC_NEW(pool, grid->point, room);
    TC_NEW(pool, grid->first, design->conditions + 1);
    TC_TRY(tc_matrix_new(pool, room, design->cells, &grid->weight));

    for (size_t condition = 0; condition < design->conditions; condition++) {
        add_points(design, &line, condition, grid);
        if (line.steps > 0)
            TC_TRY(interpolate_by_model(pool->context, model, condition, grid));
    }
    grid->weight.rows = grid->points;
    return TC_OK;
}
