/* EM for one mixture. Points are in blocks of TC_BLOCK, and so are the memberships. */
#include "inference/classic/mixture_em.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

/* A component with less weight than this, in points, has collapsed. A density whose logarithm is
 * this far below a point's largest would vanish in their sum. */
static const double least_weight = 1e-6, negligible_log_density = -36;

/* Between two looks for a cancellation. It changes no result. */
enum {
    ITERATIONS_A_CHECK = 16
};

enum {
    MOST_ITERATIONS = 2000
};

/* EM stops when an iteration gains less than this for each value in the table. */
static const double least_gain = 2e-6;

/* A variance below this share of the data's has collapsed onto a few points. */
static const double least_variance = 1e-9;

typedef struct {
    size_t k, columns;
    bool equal, spherical, full;
    const tc_subspace *subspace;
    size_t ties; /* columns less dimensions, which differ for diagonal models alone */
    tc_panel points;
    tc_matrix member; /* k x padded points: probabilities, or log densities within the E-step */
    double *weight;
    tc_matrix mean;
    tc_matrix scatter; /* k x (columns, or columns^2): scatter, and then its Cholesky factor */
    double *log_determinant;
    double *variance; /* by column, of all points */
    tc_matrix untied; /* k x columns: with ties, the model's own variances; at first 0 */
    double *centred, *sums, *work;
} em;

static double sum_lanes(const double *lanes)
{
    double sum = 0;
    for (size_t lane = 0; lane < TC_BLOCK; lane++)
        sum += lanes[lane];
    return sum;
}

/* Adds up, lane by lane, the weighted deviations from `mean`, and then their weighted products:
 * the lower triangle by rows if `full`, and else the diagonal. */
TC_WIDE static void tc_wide_moments(const tc_panel *points, const double *restrict weight,
                                    const double *restrict mean, bool full,
                                    double *restrict centred, double *restrict sums)
{
    const double *block = points->value;
    size_t columns = points->columns;
    for (size_t first = 0; first < points->count; first += TC_BLOCK) {
        double *products = sums + columns * TC_BLOCK;
        for (size_t u = 0; u < columns; u++, block += TC_BLOCK) {
            double weighted[TC_BLOCK];
            TC_SIMD
            for (size_t lane = 0; lane < TC_BLOCK; lane++) {
                centred[u * TC_BLOCK + lane] = block[lane] - mean[u];
                weighted[lane] = weight[first + lane] * centred[u * TC_BLOCK + lane];
                sums[u * TC_BLOCK + lane] += weighted[lane];
            }
            for (size_t v = full ? 0 : u; v <= u; v++, products += TC_BLOCK) {
                TC_SIMD
                for (size_t lane = 0; lane < TC_BLOCK; lane++)
                    products[lane] += weighted[lane] * centred[v * TC_BLOCK + lane];
            }
        }
    }
}

/* constant - |L^-1 (point - mean)|^2 / 2 for each point. */
TC_WIDE static void tc_wide_log_density(const tc_panel *points, const double *restrict mean,
                                        const double *restrict factor, bool full, double constant,
                                        double *restrict solved, double *restrict density)
{
    const double *block = points->value;
    size_t columns = points->columns;
    for (size_t first = 0; first < points->count; first += TC_BLOCK) {
        double squares[TC_BLOCK] = {0};
        for (size_t u = 0; u < columns; u++, block += TC_BLOCK) {
            double rest[TC_BLOCK], inverse = 1 / factor[full ? u * columns + u : u];
            TC_SIMD
            for (size_t lane = 0; lane < TC_BLOCK; lane++)
                rest[lane] = block[lane] - mean[u];
            for (size_t v = 0; v < (full ? u : 0); v++) {
                TC_SIMD
                for (size_t lane = 0; lane < TC_BLOCK; lane++)
                    rest[lane] -= factor[u * columns + v] * solved[v * TC_BLOCK + lane];
            }
            TC_SIMD
            for (size_t lane = 0; lane < TC_BLOCK; lane++) {
                solved[u * TC_BLOCK + lane] = rest[lane] * inverse;
                squares[lane] += solved[u * TC_BLOCK + lane] * solved[u * TC_BLOCK + lane];
            }
        }
        for (size_t lane = 0; lane < TC_BLOCK; lane++)
            density[first + lane] = constant - squares[lane] / 2;
    }
}

static size_t moment_count(const em *e)
{
    return e->columns + (e->full ? e->columns * (e->columns + 1) / 2 : e->columns);
}

/* A component's weight, mean and scatter. Moments are taken about the last mean, which is near. */
static void gather(em *e, size_t c)
{
    size_t columns = e->columns;
    double *mean = &TC_AT(e->mean, c, 0), *shift = e->centred, weight = 0;
    for (size_t first = 0; first < e->points.count; first += TC_BLOCK)
        weight += sum_lanes(&TC_AT(e->member, c, first));
    e->weight[c] = weight;
    memset(e->sums, 0, moment_count(e) * TC_BLOCK * sizeof *e->sums);
    tc_wide_moments(&e->points, &TC_AT(e->member, c, 0), mean, e->full, e->centred, e->sums);
    const double *products = e->sums + columns * TC_BLOCK;
    for (size_t u = 0; u < columns; u++) {
        shift[u] = sum_lanes(e->sums + u * TC_BLOCK) / weight;
        mean[u] += shift[u];
        for (size_t v = e->full ? 0 : u; v <= u; v++, products += TC_BLOCK)
            TC_AT(e->scatter, c, e->full ? u * columns + v : u) =
                sum_lanes(products) - weight * shift[u] * shift[v];
    }
}

static bool factorise_tied(em *e, size_t c)
{
    double *scatter = &TC_AT(e->scatter, c, 0), *variance = &TC_AT(e->untied, c, 0);
    for (size_t u = 0; u < e->columns; u++) {
        if (!(scatter[u] > least_variance * e->variance[u]))
            return false;
        variance[u] = variance[u] > 0 ? variance[u] : scatter[u];
    }
    e->log_determinant[c] = tc_subspace_fit_diagonal(e->subspace, scatter, variance, e->work);
    for (size_t u = 0; u < e->columns; u++)
        scatter[u] = sqrt(variance[u]);
    return !isnan(e->log_determinant[c]);
}

/* Turns a scatter of that weight into the factor of a covariance. False if it has collapsed. */
static bool factorise(em *e, size_t c, double weight)
{
    size_t columns = e->columns;
    double *scatter = &TC_AT(e->scatter, c, 0), trace = 0;
    for (size_t i = 0; i < e->scatter.columns; i++) {
        scatter[i] /= weight;
        trace += scatter[i];
    }
    if (e->ties > 0)
        return factorise_tied(e, c);
    if (e->full && (weight <= (double)columns || isnan(tc_cholesky(scatter, columns))))
        return false;
    e->log_determinant[c] = 0;
    for (size_t u = 0; u < columns; u++) {
        if (!e->full)
            scatter[u] = sqrt(e->spherical ? trace / (double)columns : scatter[u]);
        double pivot = scatter[e->full ? u * columns + u : u];
        if (!(pivot * pivot > least_variance * e->variance[u]))
            return false;
        e->log_determinant[c] += 2 * log(pivot);
    }
    return true;
}

static bool maximise(em *e)
{
    for (size_t c = 0; c < e->k; c++) {
        gather(e, c);
        if (!(e->weight[c] > least_weight) || (!e->equal && !factorise(e, c, e->weight[c])))
            return false;
        if (e->equal && c > 0)
            tc_add_scaled(e->scatter.value, 1, &TC_AT(e->scatter, c, 0), e->scatter.columns);
    }
    return !e->equal || factorise(e, 0, (double)e->points.count);
}

/* Sets the memberships, and returns the log likelihood. */
static double expect(em *e)
{
    size_t count = e->points.count;
    double total = 0;
    for (size_t c = 0; c < e->k; c++) {
        size_t own = e->equal ? 0 : c;
        double constant =
            log(e->weight[c] / (double)count) -
            ((double)(e->columns - e->ties) * log(2 * M_PI) + e->log_determinant[own]) / 2;
        tc_wide_log_density(&e->points, &TC_AT(e->mean, c, 0), &TC_AT(e->scatter, own, 0), e->full,
                            constant, e->centred, &TC_AT(e->member, c, 0));
        memset(&TC_AT(e->member, c, count), 0, (e->member.columns - count) * sizeof(double));
    }
    for (size_t i = 0; i < count; i++) {
        double most = -INFINITY, sum = 0;
        for (size_t c = 0; c < e->k; c++)
            most = TC_MAX(TC_AT(e->member, c, i), most);
        for (size_t c = 0; c < e->k; c++) {
            double below = TC_AT(e->member, c, i) - most;
            sum += TC_AT(e->member, c, i) = below < negligible_log_density ? 0 : exp(below);
        }
        for (size_t c = 0; c < e->k; c++)
            TC_AT(e->member, c, i) *= 1 / sum;
        total += most + log(sum);
    }
    return total;
}

static tc_status begin(tc_pool *pool, tc_matrix points, const size_t *labels, em *e)
{
    size_t *sizes, columns = e->columns;
    double overall = 0;
    TC_TRY(tc_panel_from(pool, points, &e->points));
    TC_TRY(tc_cluster_means(pool, points, labels, e->k, &e->mean, &sizes));
    TC_TRY(tc_matrix_new(pool, e->k, tc_padded(points.rows), &e->member));
    TC_TRY(tc_matrix_new(pool, e->k, e->full ? columns * columns : columns, &e->scatter));
    TC_TRY(tc_matrix_new(pool, e->k, columns, &e->untied));
    TC_NEW(pool, e->work, e->ties * (e->ties + 1));
    TC_NEW(pool, e->weight, e->k);
    TC_NEW(pool, e->log_determinant, e->k);
    TC_NEW(pool, e->variance, columns);
    TC_NEW(pool, e->centred, columns * TC_BLOCK);
    TC_NEW(pool, e->sums, moment_count(e) * TC_BLOCK);
    for (size_t i = 0; i < points.rows; i++)
        TC_AT(e->member, labels[i], i) = 1;
    for (size_t u = 0; u < columns; u++) {
        e->variance[u] =
            gsl_stats_tss(points.value + u, columns, points.rows) / (double)points.rows;
        overall += e->variance[u] / (double)columns;
    }
    for (size_t u = 0; e->spherical && u < columns; u++)
        e->variance[u] = overall;
    return TC_OK;
}

static double parameter_count(const em *e)
{
    size_t dimensions = e->columns - e->ties, all = dimensions * (dimensions + 1) / 2;
    size_t each = e->spherical ? 1 : e->full ? all : TC_MIN(e->columns, all);
    return (double)(e->k * (dimensions + 1) - 1 + (e->equal ? 1 : e->k) * each);
}

tc_status tc_mixture_fit(tc_context *context, const tc_subspace *subspace, tc_mixture *mixture,
                         size_t *labels, double *probability)
{
    TC_SCRATCH(scratch, context);
    const char *name = tc_covariance_name(mixture->model);
    em e = {mixture->k, .equal = name[0] == 'E', .spherical = name[1] == 'I',
            .full = name[2] != 'I', .subspace = subspace};
    tc_matrix points = e.spherical || e.full ? subspace->rotated : subspace->columns;
    size_t count = points.rows;
    e.columns = points.columns;
    e.ties = points.columns - subspace->rotated.columns;
    mixture->log_likelihood = mixture->bic = NAN;
    if (e.full && count <= e.columns)
        return TC_OK;
    TC_TRY(begin(&scratch, points, labels, &e));
    double total = -INFINITY, gain = INFINITY, enough = least_gain * (double)(count * e.columns);
    for (size_t iteration = 0; gain > enough && iteration < MOST_ITERATIONS; iteration++) {
        if (!maximise(&e))
            return TC_OK;
        double before = total;
        total = expect(&e);
        gain = total - before;
        if ((iteration + 1) % ITERATIONS_A_CHECK == 0)
            TC_TRY(tc_progress_step(context, 0));
    }

    mixture->log_likelihood = total;
    mixture->bic = 2 * mixture->log_likelihood - parameter_count(&e) * log((double)count);
    for (size_t i = 0; i < count; i++) {
        for (size_t c = labels[i] = 0; c < e.k; c++)
            labels[i] = TC_AT(e.member, c, i) > TC_AT(e.member, labels[i], i) ? c : labels[i];
        if (probability)
            probability[i] = TC_AT(e.member, labels[i], i);
    }
    return TC_OK;
}

const char *tc_covariance_name(tc_covariance model)
{
    static const char *const names[] = {"auto", "EII", "VII", "EEI", "VVI", "EEE", "VVV"};
    return names[model];
}
