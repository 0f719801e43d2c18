/* Model-based hierarchical clustering: join the two groups that cost the least likelihood. */
#include "inference/classic/mixture_start.h"

#include <math.h>

#include "base/sort.h"
#include "inference/classic/tree.h"

/* Keeps the scatter of a small group invertible even if the groups have no variance at all. It can
 * change where EM starts. */
static const double least_ridge = 1e-3;

enum {
    /* A few points have no covariance to speak of, so Ward's linkage makes this many first groups.
     */
    FIRST_GROUPS = 48,
    /* A determinant costs columns^3. Past this, Ward's linkage makes the whole tree. */
    MOST_COLUMNS = 48
};

typedef struct {
    size_t count, columns;
    size_t *size; /* 0 once joined to another */
    tc_matrix mean, scatter;
    double *own; /* each group's cost */
    double ridge, *work;
    tc_matrix rise; /* for a < b: what joining them adds to the cost */
} groups;

/* An entry of the scatter matrix of a and b together. With b = a, it is a's alone. */
static double joint_scatter(const groups *g, size_t a, size_t b, size_t u, size_t v)
{
    double na = (double)g->size[a], nb = (double)g->size[b];
    size_t entry = u * g->columns + v;
    return TC_AT(g->scatter, a, entry) + (a == b ? 0 : TC_AT(g->scatter, b, entry)) +
           na * nb / (na + nb) * (TC_AT(g->mean, a, u) - TC_AT(g->mean, b, u)) *
               (TC_AT(g->mean, a, v) - TC_AT(g->mean, b, v));
}

/* -2 log classification likelihood, up to a constant: size * log |covariance|. The ridge counts as
 * one point's worth of scatter for each column, and keeps small groups from looking flat. */
static double cost(groups *g, size_t a, size_t b)
{
    size_t columns = g->columns;
    double size = (double)(g->size[a] + (a == b ? 0 : g->size[b]));
    for (size_t u = 0; u < columns; u++)
        for (size_t v = 0; v <= u; v++)
            g->work[u * columns + v] =
                (joint_scatter(g, a, b, u, v) + (u == v) * g->ridge * (double)columns) /
                (size + (double)columns);
    return size * tc_cholesky(g->work, columns);
}

static void price(groups *g, size_t a, size_t b)
{
    TC_AT(g->rise, TC_MIN(a, b), TC_MAX(a, b)) =
        g->size[a] && g->size[b] && a != b ? cost(g, a, b) - g->own[a] - g->own[b] : INFINITY;
}

static tc_status describe(tc_pool *pool, tc_matrix points, const size_t *labels, groups *g)
{
    size_t columns = g->columns;
    TC_TRY(tc_cluster_means(pool, points, labels, g->count, &g->mean, &g->size));
    TC_TRY(tc_within_squares(pool->context, points, labels, g->count, &g->ridge));
    g->ridge = fmax(g->ridge / (double)(points.rows * columns), least_ridge);
    TC_TRY(tc_matrix_new(pool, g->count, columns * columns, &g->scatter));
    TC_TRY(tc_matrix_new(pool, g->count, g->count, &g->rise));
    TC_NEW(pool, g->own, g->count);
    TC_NEW(pool, g->work, columns * columns);
    for (size_t i = 0; i < points.rows; i++) {
        for (size_t u = 0; u < columns; u++) {
            g->work[u] = TC_AT(points, i, u) - TC_AT(g->mean, labels[i], u);
            tc_add_scaled(&TC_AT(g->scatter, labels[i], u * columns), g->work[u], g->work, u + 1);
        }
    }
    for (size_t i = 0; i < g->count * g->count; i++)
        g->rise.value[i] = INFINITY;
    for (size_t a = 0; a < g->count; a++) {
        g->own[a] = cost(g, a, a);
        for (size_t b = 0; b < a; b++)
            price(g, a, b);
    }
    return TC_OK;
}

static void join(groups *g, size_t a, size_t b)
{
    double share = (double)g->size[b] / (double)(g->size[a] + g->size[b]);
    for (size_t u = 0; u < g->columns; u++)
        for (size_t v = 0; v <= u; v++)
            TC_AT(g->scatter, a, u * g->columns + v) = joint_scatter(g, a, b, u, v);
    for (size_t u = 0; u < g->columns; u++)
        TC_AT(g->mean, a, u) += share * (TC_AT(g->mean, b, u) - TC_AT(g->mean, a, u));
    g->size[a] += g->size[b];
    g->size[b] = 0;
    g->own[a] = cost(g, a, a);
    for (size_t c = 0; c < g->count; c++) {
        price(g, a, c);
        price(g, b, c);
    }
}

/* Replaces the tree's last joins with those of the unconstrained model. */
static tc_status rejoin_top(tc_context *context, tc_matrix points, tc_tree *tree)
{
    TC_SCRATCH(scratch, context);
    groups g = {.count = TC_MIN(FIRST_GROUPS, points.rows), .columns = points.columns};
    size_t count = g.count, *labels, *member;
    TC_NEW(&scratch, labels, points.rows);
    TC_NEW(&scratch, member, g.count);
    TC_TRY(tc_tree_cut(context, tree, g.count, labels));
    TC_TRY(describe(&scratch, points, labels, &g));
    for (size_t i = 0; i < points.rows; i++)
        member[labels[i]] = i;
    for (size_t left = count; left > 1; left--) {
        size_t best = tc_least_at(g.rise.value, count * count);
        size_t a = best / count, b = best % count;
        tree->join[points.rows - left] = (tc_join){member[a], member[b], g.rise.value[best]};
        join(&g, a, b);
    }
    return TC_OK;
}

tc_status tc_mixture_start(tc_context *context, const tc_subspace *subspace, size_t start,
                           size_t least_k, size_t most_k, size_t *labels)
{
    TC_SCRATCH(scratch, context);
    tc_matrix points = start ? subspace->sphered : subspace->rotated;
    tc_tree tree;
    TC_TRY(tc_tree_grow(&scratch, (tc_space){points, false}, TC_LINKAGE_WARD, &tree));
    /* The ridge's floor is for sphered points, which there are not if the rows are too few. */
    if (start && points.columns <= MOST_COLUMNS && points.value != subspace->rotated.value)
        TC_TRY(rejoin_top(context, points, &tree));
    for (size_t k = least_k; k <= most_k; k++)
        TC_TRY(tc_tree_cut(context, &tree, k, labels + (k - least_k) * points.rows));
    return TC_OK;
}
