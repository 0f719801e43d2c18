#include "inference/model/expectations.h"

#include <string.h>

#include "base/outer_sum.h"
#include "inference/partition/labels.h"

/* The clusters of a partition, by label. Both passes over the genes take them in the order of
 * memory: on a large table, going cluster by cluster would mostly wait for it. */
typedef struct {
    const size_t *labels;
    const double *z, *t; /* by gene */
    tc_groups groups;
    tc_matrix theta;   /* the sums of z, and then the posterior means */
    double *total;     /* the sums of t */
    double *precision; /* the posterior means of 1 / sigma^2 */
} partition;

static tc_status sum_clusters(tc_pool *pool, const tc_kernel *kernel, partition *p)
{
    TC_TRY(tc_groups_build(pool, p->labels, kernel->genes, &p->groups));
    TC_TRY(tc_matrix_new(pool, p->groups.count, kernel->stride, &p->theta));
    TC_NEW(pool, p->total, p->groups.count);
    TC_NEW(pool, p->precision, p->groups.count);
    for (size_t gene = 0; gene < kernel->genes; gene++) {
        size_t k = p->labels[gene];
        if (k == TC_NONE)
            continue;
        tc_add_scaled(&TC_AT(p->theta, k, 0), 1, p->z + gene * kernel->stride, kernel->stride);
        p->total[k] += p->t[gene];
    }
    return TC_OK;
}

static tc_status add_deviations(tc_pool *scratch, const tc_kernel *kernel, const partition *p,
                                tc_expectations *expected)
{
    size_t dims = kernel->rotation.dims;
    tc_outer_sum scatter;
    double *deviation;
    TC_TRY(tc_outer_sum_create(scratch, dims, &scatter));
    TC_NEW(scratch, deviation, dims);
    for (size_t gene = 0; gene < kernel->genes; gene++) {
        size_t k = p->labels[gene];
        if (k == TC_NONE)
            continue;
        const double *own = p->z + gene * kernel->stride;
        for (size_t j = 0; j < dims; j++)
            deviation[j] = own[j] - TC_AT(p->theta, k, j);
        tc_outer_sum_add(&scatter, p->precision[k], deviation);
        expected->rest += p->precision[k] * fmax(p->t[gene] - tc_dot(own, own, dims), 0);
    }
    tc_outer_sum_finish(&scatter, expected->deviations);
    return TC_OK;
}

tc_status tc_expectations_collect(tc_pool *pool, const tc_kernel *kernel, const double *z,
                                  const double *t, const size_t *labels, bool deviations,
                                  tc_expectations *expected)
{
    TC_SCRATCH(scratch, pool->context);
    size_t dims = kernel->rotation.dims, stride = kernel->stride;
    partition p = {.labels = labels, .z = z, .t = t};
    tc_outer_sum curves;
    *expected = (tc_expectations){0};
    TC_TRY(sum_clusters(&scratch, kernel, &p));
    TC_TRY(tc_matrix_new(pool, dims, dims, &expected->deviations));
    TC_TRY(tc_matrix_new(pool, dims, dims, &expected->curves));
    TC_NEW(pool, expected->noise, p.groups.count);
    TC_TRY(tc_outer_sum_create(&scratch, dims, &curves));

    for (size_t k = 0; k < p.groups.count; k++) {
        size_t size = tc_groups_size(&p.groups, k);
        if (size == 0)
            continue;
        double *theta = &TC_AT(p.theta, k, 0), total = p.total[k];
        double posterior_scale = tc_kernel_posterior_scale(kernel, size, total, theta, 0, theta);
        double precision = tc_kernel_shape(kernel, size) / posterior_scale;
        expected->genes += size;
        expected->noise[expected->clusters++] =
            (tc_noise_evidence){(double)(size * kernel->degrees_of_freedom),
                                2 * (posterior_scale - kernel->rotation.scale)};

        /* Given sigma^2, theta_j has the mean w_j s_j and the variance sigma^2 w_j. */
        const double *weight = kernel->weight + size * stride;
        for (size_t j = 0; j < dims; j++) {
            theta[j] *= weight[j];
            TC_AT(expected->curves, j, j) += weight[j];
            TC_AT(expected->deviations, j, j) += (double)size * weight[j];
        }
        tc_outer_sum_add(&curves, precision, theta);
        p.precision[k] = precision;
    }

    tc_outer_sum_finish(&curves, expected->curves);
    return deviations ? add_deviations(&scratch, kernel, &p, expected) : TC_OK;
}

tc_status tc_expectations_pool(tc_pool *pool, const tc_expectations *each, size_t count,
                               tc_expectations *all)
{
    size_t dims = each->curves.rows, clusters = 0;
    *all = (tc_expectations){0};
    for (size_t i = 0; i < count; i++)
        clusters += each[i].clusters;
    TC_TRY(tc_matrix_new(pool, dims, dims, &all->deviations));
    TC_TRY(tc_matrix_new(pool, dims, dims, &all->curves));
    TC_NEW(pool, all->noise, clusters);

    for (size_t i = 0; i < count; i++) {
        tc_add_scaled(all->deviations.value, 1, each[i].deviations.value, dims * dims);
        tc_add_scaled(all->curves.value, 1, each[i].curves.value, dims * dims);
        memcpy(all->noise + all->clusters, each[i].noise, each[i].clusters * sizeof *all->noise);
        all->rest += each[i].rest;
        all->genes += each[i].genes;
        all->clusters += each[i].clusters;
    }
    return TC_OK;
}
