#include "support/dense.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_math.h>

#include "support/dense_matrix.h"

/* A time's place from 1 to p among the distinct times of all conditions. */
static double place(const tc_run *run, double time)
{
    const tc_design *design = run->record.profiles.design;
    double rank = 0, distinct = 0, least = INFINITY, most = -INFINITY;
    for (size_t cell = 0; cell < design->cells; cell++) {
        bool first = true;
        for (size_t before = 0; before < cell; before++)
            first = first && design->time[before] != design->time[cell];
        distinct += first;
        rank += first && design->time[cell] <= time;
        least = fmin(least, design->time[cell]);
        most = fmax(most, design->time[cell]);
    }
    return run->record.settings.model.time_scale == TC_TIME_RANK
               ? rank
               : 1 + (distinct - 1) * (time - least) / (most - least);
}

/* One condition's X and Z, with rows of zeros for the other cells. The tests' phases are distinct.
 */
static void fill_block(const tc_run *run, double period, size_t condition, tc_matrix x, tc_matrix z)
{
    const tc_design *design = run->record.profiles.design;
    size_t first = design->first_cell[condition], count = design->first_cell[condition + 1] - first;
    size_t basis = run->record.model.definition.basis;
    for (size_t cell = first; cell < first + count; cell++) {
        double at = place(run, design->time[cell]), angle = 2 * M_PI * design->time[cell] / period;
        for (size_t j = 0; j < TC_MIN(3, count) && basis <= TC_BASIS_POLYNOMIAL; j++)
            TC_AT(x, cell, j) = pow(at, (double)j);
        for (size_t knot = 1; knot + 1 < count && basis == TC_BASIS_SPLINE; knot++)
            TC_AT(z, cell, knot) = pow(fmax(at - place(run, design->time[first + knot]), 0), 2);
        if (basis == TC_BASIS_UNORDERED)
            TC_AT(x, cell, cell) = 1;
        if (basis != TC_BASIS_PERIODIC)
            continue;
        TC_AT(x, cell, 0) = 1;
        TC_AT(x, cell, 1) = cos(angle);
        TC_AT(x, cell, 2) = sin(angle);
        for (size_t h = 2; h <= count / 2; h++) {
            TC_AT(z, cell, 2 * h - 4) = cos((double)h * angle) / (double)(h * h);
            TC_AT(z, cell, 2 * h - 3) = sin((double)h * angle) / (double)(h * h);
        }
    }
}

dense_bases dense_bases_of(const tc_run *run, double period)
{
    const tc_design *design = run->record.profiles.design;
    size_t p = design->cells, conditions = design->conditions;
    dense_bases b = {zeros(p, p * conditions), zeros(p, p), zeros(p, p), zeros(p, p)};
    for (size_t i = 0; i < p * p; i++)
        b.trend.value[i] = -1 / (double)p;
    for (size_t c = 0; c < conditions; c++) {
        tc_matrix x = zeros(p, p), z = zeros(p, p), vectors;
        fill_block(run, period, c, x, z);
        tc_matrix hat = around(x, inverse(product(transposed(x), x), &(double){0}));
        tc_matrix zz = product(z, transposed(z)), k = around(sum(1, identity(p), -1, hat), zz);
        double top = eigen(k, &vectors)[p - 1];
        b.zz = sum(1, b.zz, 1, zz);
        b.trend = sum(1, b.trend, 1, hat);
        b.spline = sum(1, b.spline, top > 1e-9 ? 1 / top : 0, k);
        for (size_t i = 0; i < p * p; i++)
            TC_AT(b.x, i / p, c * p + i % p) = x.value[i];
    }
    return b;
}

/* Stacks the genes' observed values, or their Helmert contrasts, with their loadings on the cells.
 */
static void stack(const tc_run *run, const size_t *genes, size_t count, bool contrasts,
                  tc_matrix *y, tc_matrix *load, size_t *owner)
{
    const tc_design *design = run->record.profiles.design;
    size_t used = 0;
    *y = zeros(count * design->columns, 1);
    *load = zeros(y->rows, design->cells);
    for (size_t i = 0; i < count; i++) {
        const double *value = tc_profiles_gene(&run->record.profiles, genes[i]);
        double seen = 0;
        for (size_t k = 0; k < design->columns; k++) {
            if (isnan(value[k]) || (seen++ == 0 && contrasts))
                continue;
            for (size_t j = contrasts ? 0 : k; j <= k; j++) {
                double weight = contrasts ? (j < k ? 1 : 1 - seen) / sqrt(seen * (seen - 1)) : 1;
                y->value[used] += isnan(value[j]) ? 0 : weight * value[j];
                TC_AT(*load, used, design->cell_of[j]) += isnan(value[j]) ? 0 : weight;
            }
            owner[used++] = i;
        }
    }
    y->rows = load->rows = used;
}

static dense_cluster mixed(dense_bases b, const double *h, tc_matrix y, tc_matrix load,
                           const size_t *owner)
{
    tc_matrix shared = sum(h[TC_CLUSTER_TREND], b.trend, h[TC_CLUSTER_SPLINE], b.spline);
    tc_matrix own = around(load, sum(h[TC_GENE_TREND], b.trend, h[TC_GENE_SPLINE], b.spline));
    tc_matrix covariance = sum(1, identity(y.rows), 1, around(load, shared));
    for (size_t i = 0; i < y.rows * y.rows; i++)
        covariance.value[i] += owner[i / y.rows] == owner[i % y.rows] ? own.value[i] : 0;
    double log_determinant = 0, n = (double)y.rows, a = h[TC_NOISE_SHAPE],
           scale = h[TC_NOISE_SCALE];
    tc_matrix solved = product(inverse(covariance, &log_determinant), y);
    double s = product(transposed(y), solved).value[0];
    return (dense_cluster){.log_m = -n / 2 * log(2 * M_PI) - log_determinant / 2 + a * log(scale) -
                                    lgamma(a) + lgamma(a + n / 2) -
                                    (a + n / 2) * log(scale + s / 2),
                           .fit = product(shared, product(transposed(load), solved)).value};
}

/* The curve and its variance are those of universal kriging. */
static dense_cluster joo2010(dense_bases b, double lambda, tc_matrix y, tc_matrix load)
{
    dense_cluster c = {.values = y.rows, .half_width = NEW(double, b.zz.rows)};
    tc_matrix prior = sum(lambda * lambda, b.zz, 0, b.zz), x = product(load, b.x);
    tc_matrix precision =
        inverse(sum(1, identity(y.rows), 1, around(load, prior)), &c.log_determinants);
    tc_matrix information = around(transposed(x), precision),
              unknown = inverse(information, &c.log_determinants);
    tc_matrix beta = product(unknown, product(transposed(x), product(precision, y)));
    tc_matrix residual = sum(1, y, -1, product(x, beta)), rank = product(unknown, information);
    double n = (double)y.rows, d = 0;
    for (size_t i = 0; i < rank.rows; i++)
        d += TC_AT(rank, i, i);
    c.residual = around(transposed(residual), precision).value[0];
    c.log_m = -(n - round(d)) / 2 * log(2 * M_PI) - c.log_determinants / 2 + lgamma(n / 2) -
              n / 2 * log(c.residual / 2);
    tc_matrix cross = product(prior, transposed(load)), gain = product(cross, precision);
    tc_matrix variance = sum(1, sum(1, prior, -1, around(cross, precision)), 1,
                             around(sum(1, b.x, -1, product(gain, x)), unknown));
    c.fit = sum(1, product(b.x, beta), 1, product(gain, residual)).value;
    for (size_t cell = 0; cell < variance.rows; cell++)
        c.half_width[cell] =
            gsl_cdf_tdist_Pinv(0.975, n) * sqrt(c.residual / n * TC_AT(variance, cell, cell));
    return c;
}

dense_cluster dense_evaluate(const tc_run *run, const double *parameter, const size_t *genes,
                             size_t count)
{
    bool is_mixed = tc_model_has_gene_effects(&run->record.model);
    size_t *owner = NEW(size_t, count * run->record.profiles.design->columns);
    tc_matrix y, load;
    dense_bases b = dense_bases_of(run, parameter[TC_PERIOD]);
    stack(run, genes, count, is_mixed, &y, &load, owner);
    return is_mixed ? mixed(b, parameter, y, load, owner)
                    : joo2010(b, parameter[TC_LAMBDA], y, load);
}
