/* With W = I + G and M = W + n C, a cluster of n genes with mean u and scatter R has
 *
 *     S = within + tr(W^-1 R) + n u' M^-1 u,     log |Sigma| = (n - 1) log |W| + log |M|
 *
 * A change dG or dC changes the sum of log m by tr(A_G dG) or tr(A_C dC). Both A are gathered in
 * the rotated coordinates, where W is I and M is diagonal, except for the scatters' part. */
#include "inference/model/moments_likelihood.h"

#include <gsl/gsl_math.h>
#include <string.h>

#include "base/special.h"

typedef struct {
    size_t dims;
    double shape, scale, degrees_of_freedom, per_gene, per_cluster, digamma_shape;
    double *variance, *rotated;
    /* For a diagonal model, each of these matrices is one row, which holds its diagonal. */
    tc_matrix vectors, precision; /* V' and W^-1 */
    tc_matrix for_gene, for_cluster, scatter;
    double log_likelihood, by_shape, by_scale;
} accumulator;

/* What depends on a cluster's size alone. Small sizes are common, so they are kept. */
typedef struct {
    size_t size;
    double constant, digamma;
} size_terms;

enum {
    KEPT_SIZES = 64 /* changes only the speed */
};

static size_terms terms_of(const accumulator *t, size_t size)
{
    double n = (double)size, shape = t->shape + n * t->degrees_of_freedom / 2, log_determinant = 0,
           product = 1;
    for (size_t j = 0; j < t->dims; j++) {
        product *= 1 + n * t->variance[j];
        if (product > TC_MOST_PRODUCT || j + 1 == t->dims) {
            log_determinant += log(product);
            product = 1;
        }
    }
    return (size_terms){
        size, t->per_cluster + n * t->per_gene - log_determinant / 2 + tc_log_gamma(shape),
        tc_digamma(shape) - t->digamma_shape + log(t->scale)};
}

static void add_cluster(accumulator *t, bool is_diagonal, const tc_cluster_moments *cluster,
                        const size_terms *terms)
{
    size_t dims = t->dims, entries = t->scatter.rows * dims, step = is_diagonal ? 1 : dims + 1;
    double n = (double)cluster->size, residual = cluster->within;
    if (cluster->scatter)
        residual += tc_dot(t->precision.value, cluster->scatter, entries);
    if (is_diagonal)
        for (size_t j = 0; j < dims; j++)
            t->rotated[j] = t->vectors.value[j] * cluster->mean[j];
    else
        tc_matrix_apply(t->vectors, cluster->mean, t->rotated);

    for (size_t j = 0; j < dims; j++) {
        double shrink = 1 / (1 + n * t->variance[j]);
        residual += n * shrink * t->rotated[j] * t->rotated[j];
        t->rotated[j] *= shrink;
        t->for_gene.value[j * step] -= (n - 1 + shrink) / 2;
        t->for_cluster.value[j * step] -= n * shrink / 2;
    }

    double shape = t->shape + n * t->degrees_of_freedom / 2,
           posterior_scale = t->scale + fmax(residual, 0) / 2;
    double precision = shape / posterior_scale, log_scale = log(posterior_scale);
    t->log_likelihood += terms->constant - shape * log_scale;
    t->by_shape += terms->digamma - log_scale;
    t->by_scale += t->shape / t->scale - precision;

    /* Row i of the lower triangles runs from the column `first` to the diagonal. */
    for (size_t i = 0; i < dims; i++) {
        size_t first = is_diagonal ? i : 0, start = is_diagonal ? i : i * dims;
        double weight = precision * n / 2 * t->rotated[i];
        tc_add_scaled(t->for_gene.value + start, weight, t->rotated + first, i + 1 - first);
        tc_add_scaled(t->for_cluster.value + start, weight * n, t->rotated + first, i + 1 - first);
    }
    if (cluster->scatter)
        tc_add_scaled(t->scatter.value, precision / 2, cluster->scatter, entries);
}

/* Both fill the vectors, the precision and the variances, and give log |W|. */
static tc_status rotate_dense(tc_pool *pool, const tc_model *model, const double *value,
                              accumulator *t, double *log_determinant)
{
    tc_parameters parameters = {0};
    memcpy(parameters.value, value, TC_MIXED_PARAMETERS * sizeof *value);
    TC_TRY(
        tc_model_diagonalise(pool, model, &parameters, &t->vectors, &t->variance, log_determinant));
    return tc_matrix_cross_product(pool, t->vectors, &t->precision);
}

static tc_status rotate_diagonal(tc_pool *pool, const tc_model *model, const double *value,
                                 accumulator *t, double *log_determinant)
{
    TC_TRY(tc_matrix_new(pool, 1, t->dims, &t->vectors));
    TC_TRY(tc_matrix_new(pool, 1, t->dims, &t->precision));
    TC_NEW(pool, t->variance, t->dims);
    *log_determinant = 0;
    for (size_t j = 0; j < t->dims; j++) {
        double p = TC_AT(model->trend, j, j), k = TC_AT(model->spline, j, j);
        double w = 1 + value[TC_GENE_TREND] * p + value[TC_GENE_SPLINE] * k;
        t->precision.value[j] = 1 / w;
        t->vectors.value[j] = 1 / sqrt(w);
        t->variance[j] = (value[TC_CLUSTER_TREND] * p + value[TC_CLUSTER_SPLINE] * k) / w;
        *log_determinant += log(w);
    }
    return TC_OK;
}

/* Both take the two A back to the model's axes. The derivative by each ratio is tr(A P) or tr(A K).
 */
static tc_status differentiate_dense(tc_pool *pool, const tc_model *model, const accumulator *t,
                                     double *gradient)
{
    size_t entries = t->dims * t->dims;
    tc_matrix by_columns, from_scatter, for_gene, for_cluster;
    tc_matrix_mirror(t->for_gene);
    tc_matrix_mirror(t->for_cluster);
    TC_TRY(tc_matrix_transpose(pool, t->vectors, &by_columns));
    TC_TRY(tc_matrix_sandwich(pool, by_columns, t->for_cluster, &for_cluster));
    TC_TRY(tc_matrix_sandwich(pool, by_columns, t->for_gene, &for_gene));
    TC_TRY(tc_matrix_sandwich(pool, t->precision, t->scatter, &from_scatter));
    tc_add_scaled(for_gene.value, 1, from_scatter.value, entries);

    gradient[TC_CLUSTER_TREND] = tc_dot(for_cluster.value, model->trend.value, entries);
    gradient[TC_CLUSTER_SPLINE] = tc_dot(for_cluster.value, model->spline.value, entries);
    gradient[TC_GENE_TREND] = tc_dot(for_gene.value, model->trend.value, entries);
    gradient[TC_GENE_SPLINE] = tc_dot(for_gene.value, model->spline.value, entries);
    return TC_OK;
}

static void differentiate_diagonal(const tc_model *model, const accumulator *t, double *gradient)
{
    memset(gradient, 0, TC_MIXED_PARAMETERS * sizeof *gradient);
    for (size_t j = 0; j < t->dims; j++) {
        double p = TC_AT(model->trend, j, j), k = TC_AT(model->spline, j, j);
        double precision = t->precision.value[j], for_cluster = precision * t->for_cluster.value[j];
        double for_gene = precision * (t->for_gene.value[j] + precision * t->scatter.value[j]);
        gradient[TC_CLUSTER_TREND] += for_cluster * p;
        gradient[TC_CLUSTER_SPLINE] += for_cluster * k;
        gradient[TC_GENE_TREND] += for_gene * p;
        gradient[TC_GENE_SPLINE] += for_gene * k;
    }
}

tc_status tc_moments_likelihood(tc_context *context, const tc_model *model,
                                const tc_moments *partitions, size_t count, const double *value,
                                double *log_likelihood, double *gradient)
{
    TC_SCRATCH(scratch, context);
    size_t dims = model->axes.rows, rows = model->is_diagonal ? 1 : dims;
    accumulator t = {.dims = dims,
                     .shape = value[TC_NOISE_SHAPE],
                     .scale = value[TC_NOISE_SCALE],
                     .degrees_of_freedom = (double)model->design->columns - 1};
    double log_determinant;
    TC_TRY((model->is_diagonal ? rotate_diagonal : rotate_dense)(&scratch, model, value, &t,
                                                                 &log_determinant));
    TC_TRY(tc_matrix_new(&scratch, rows, dims, &t.for_gene));
    TC_TRY(tc_matrix_new(&scratch, rows, dims, &t.for_cluster));
    TC_TRY(tc_matrix_new(&scratch, rows, dims, &t.scatter));
    TC_NEW(&scratch, t.rotated, dims);
    t.per_gene = -(t.degrees_of_freedom * log(2 * M_PI) + log_determinant) / 2;
    t.per_cluster = t.shape * log(t.scale) - tc_log_gamma(t.shape);
    t.digamma_shape = tc_digamma(t.shape);

    size_terms known[KEPT_SIZES] = {{0}};
    for (size_t p = 0; p < count; p++) {
        for (size_t k = 0; k < partitions[p].count; k++) {
            const tc_cluster_moments *cluster = &partitions[p].cluster[k];
            size_terms *terms = &known[cluster->size % KEPT_SIZES];
            if (terms->size != cluster->size)
                *terms = terms_of(&t, cluster->size);
            add_cluster(&t, model->is_diagonal, cluster, terms);
        }
    }
    *log_likelihood = t.log_likelihood;

    if (model->is_diagonal)
        differentiate_diagonal(model, &t, gradient);
    else
        TC_TRY(differentiate_dense(&scratch, model, &t, gradient));
    gradient[TC_NOISE_SHAPE] = t.by_shape;
    gradient[TC_NOISE_SCALE] = t.by_scale;

    /* Times the value, a derivative is that by the logarithm. */
    for (size_t i = 0; i < TC_MIXED_PARAMETERS; i++)
        gradient[i] *= value[i];
    return TC_OK;
}
