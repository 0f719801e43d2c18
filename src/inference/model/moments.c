#include "inference/model/moments.h"

#include "inference/partition/labels.h"

/* A step of Welford's running mean and scatter, for a gene that follows `before` others. */
static void add_gene(const tc_rotation *rotation, const double *z, size_t before, double *point,
                     tc_cluster_moments *cluster)
{
    size_t dims = rotation->dims;
    double weight = (double)before / (double)(before + 1);
    if (rotation->is_diagonal)
        for (size_t j = 0; j < dims; j++)
            point[j] = TC_AT(rotation->inverse, j, j) * z[j];
    else
        tc_matrix_apply(rotation->inverse, z, point);
    tc_add_scaled(point, -1, cluster->mean, dims);
    tc_add_scaled(cluster->mean, 1 / (double)(before + 1), point, dims);
    if (before == 0)
        return;

    if (rotation->is_diagonal)
        for (size_t j = 0; j < dims; j++)
            cluster->scatter[j] += weight * point[j] * point[j];
    else
        tc_matrix_add_outer((tc_matrix){dims, dims, cluster->scatter}, 0, weight, point, dims);
}

tc_status tc_moments_collect(tc_pool *pool, const tc_kernel *kernel, const double *z,
                             const double *t, const size_t *labels, tc_moments *moments)
{
    TC_SCRATCH(scratch, pool->context);
    size_t dims = kernel->rotation.dims;
    tc_groups groups;
    double *point;
    TC_TRY(tc_groups_build(&scratch, labels, kernel->genes, &groups));
    TC_NEW(&scratch, point, dims);
    TC_NEW(pool, moments->cluster, groups.count);
    moments->count = 0;
    for (size_t k = 0; k < groups.count; k++) {
        size_t size = tc_groups_size(&groups, k);
        if (size == 0)
            continue;
        tc_cluster_moments *cluster = &moments->cluster[moments->count++];
        cluster->size = size;
        TC_NEW(pool, cluster->mean, dims);
        if (size > 1)
            TC_NEW(pool, cluster->scatter, kernel->rotation.is_diagonal ? dims : dims * dims);
        for (size_t i = 0; i < size; i++) {
            size_t gene = tc_groups_members(&groups, k)[i];
            const double *own = z + gene * kernel->stride;
            cluster->within += fmax(t[gene] - tc_dot(own, own, dims), 0);
            add_gene(&kernel->rotation, own, i, point, cluster);
        }
    }
    return TC_OK;
}
