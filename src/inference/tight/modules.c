#include "inference/tight/modules.h"

#include "base/sort.h"
#include "inference/tight/flat_genes.h"

typedef struct {
    size_t best_cluster, clusters; /* the tight ones; TC_NONE and 0 if it has none */
    double key;                    /* NaN if it is no module */
} standing;

static int by_standing(const void *data, size_t a, size_t b)
{
    const standing *x = (const standing *)data + a, *y = (const standing *)data + b;
    if (x->best_cluster != y->best_cluster)
        return x->best_cluster < y->best_cluster ? -1 : 1;
    return tc_compare_numbers(-x->key, -y->key);
}

static tc_status find_tight_clusters(tc_pool *pool, const size_t *group, const size_t *tight,
                                     size_t genes, standing **standings)
{
    tc_groups clusters;
    TC_TRY(tc_groups_build(pool, tight, genes, &clusters));
    TC_NEW(pool, *standings, genes);
    for (size_t k = 0; k < genes; k++)
        (*standings)[k].best_cluster = TC_NONE;
    for (size_t k = 0; k < clusters.count; k++) {
        standing *home = &(*standings)[group[tc_groups_members(&clusters, k)[0]]];
        home->best_cluster = TC_MIN(home->best_cluster, k);
        home->clusters++;
    }
    return TC_OK;
}

tc_status tc_modules_choose(tc_pool *pool, const tc_selection_settings *settings, tc_matrix means,
                            const size_t *group, const size_t *tight, tc_modules *modules)
{
    TC_SCRATCH(scratch, pool->context);
    size_t genes = means.rows;
    standing *standings;
    tc_groups groups;
    bool *flat;
    TC_TRY(find_tight_clusters(&scratch, group, tight, genes, &standings));
    TC_TRY(tc_groups_build(&scratch, group, genes, &groups));
    TC_TRY(tc_flat_groups(&scratch, means, group, &flat));

    *modules = (tc_modules){0};
    TC_NEW(pool, modules->of_gene, genes);
    for (size_t gene = 0; gene < genes; gene++) {
        size_t k = group[gene];
        bool large = tc_groups_size(&groups, k) >= TC_MAX(2, settings->min_size);
        modules->of_gene[gene] = (large && !flat[k]) || standings[k].clusters > 0 ? k : TC_NONE;
    }
    return TC_OK;
}

tc_status tc_modules_describe(tc_pool *pool, const tc_fitted_model *fitted, const size_t *tight,
                              tc_modules *modules)
{
    TC_SCRATCH(scratch, pool->context);
    size_t genes = fitted->profiles->count, *order, *number;
    standing *standings;
    tc_groups groups;
    tc_curve *curve;
    TC_TRY(find_tight_clusters(&scratch, modules->of_gene, tight, genes, &standings));
    TC_TRY(tc_groups_build(&scratch, modules->of_gene, genes, &groups));
    TC_TRY(tc_curves_fit(pool, fitted, &groups, &curve));

    for (size_t k = 0; k < groups.count; k++) {
        size_t size = tc_groups_size(&groups, k);
        standings[k].key = size == 0 ? NAN : curve[k].log_evidence / (double)size;
        modules->count += isnan(standings[k].key) ? 0 : 1;
    }
    TC_TRY(tc_sort_indices(&scratch, groups.count, by_standing, standings, &order));

    TC_NEW(&scratch, number, groups.count);
    TC_NEW(pool, modules->result, modules->count);
    TC_NEW(pool, modules->curve, modules->count);
    for (size_t rank = 0; rank < groups.count; rank++)
        number[order[rank]] = rank < modules->count ? rank : TC_NONE;
    for (size_t rank = 0; rank < modules->count; rank++) {
        size_t k = order[rank];
        modules->curve[rank] = curve[k];
        modules->result[rank] = (tc_module_result){.size = tc_groups_size(&groups, k),
                                                   .r2 = curve[k].r2,
                                                   .amplitude = curve[k].amplitude,
                                                   .clusters = standings[k].clusters};
    }
    for (size_t gene = 0; gene < genes; gene++)
        if (modules->of_gene[gene] != TC_NONE)
            modules->of_gene[gene] = number[modules->of_gene[gene]];
    return TC_OK;
}
