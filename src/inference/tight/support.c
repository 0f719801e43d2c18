#include "inference/tight/support.h"

#include <math.h>

tc_status tc_best_matches(tc_pool *pool, const tc_groups *groups, const size_t *other, size_t genes,
                          tc_match **match)
{
    TC_SCRATCH(scratch, pool->context);
    tc_groups others;
    size_t *shared;
    TC_TRY(tc_groups_build(&scratch, other, genes, &others));
    TC_NEW(&scratch, shared, others.count);
    TC_NEW(pool, *match, groups->count);

    for (size_t k = 0; k < groups->count; k++) {
        const size_t *member = tc_groups_members(groups, k);
        size_t size = tc_groups_size(groups, k);
        for (size_t i = 0; i < size; i++)
            if (other[member[i]] != TC_NONE)
                shared[other[member[i]]]++;

        tc_match best = {TC_NONE, 0};
        for (size_t i = 0; i < size; i++) {
            size_t label = other[member[i]];
            if (label == TC_NONE)
                continue;
            double jaccard = (double)shared[label] /
                             (double)(size + tc_groups_size(&others, label) - shared[label]);
            if (jaccard > best.jaccard)
                best = (tc_match){label, jaccard};
            shared[label] = 0;
        }
        (*match)[k] = best;
    }
    return TC_OK;
}

/* Adds one repeat's Jaccard indices, and 1 for each gene in its group's best match. */
static tc_status add_repeat(tc_context *context, const tc_found_groups *repeat, tc_level level,
                            const tc_groups *groups, size_t genes, const tc_support *sum)
{
    TC_SCRATCH(scratch, context);
    bool is_family = level == TC_LEVEL_FAMILY;
    const size_t *other[2] = {repeat->label[is_family ? level : TC_LEVEL_CLUSTER],
                              repeat->label[is_family ? level : TC_LEVEL_MODULE]};
    tc_match *match[2];
    for (size_t i = 0; i < 2; i++)
        TC_TRY(tc_best_matches(&scratch, groups, other[i], genes, &match[i]));

    for (size_t k = 0; k < groups->count; k++) {
        size_t better = match[1][k].jaccard > match[0][k].jaccard;
        tc_match best = match[better][k];
        sum->of_group[k] += best.jaccard;
        for (size_t i = 0; best.label != TC_NONE && i < tc_groups_size(groups, k); i++) {
            size_t gene = tc_groups_members(groups, k)[i];
            sum->of_gene[gene] += other[better][gene] == best.label;
        }
    }
    return TC_OK;
}

tc_status tc_support_measure(tc_pool *pool, const tc_repeat_groups *repeats, tc_level level,
                             const size_t *label, size_t genes, tc_support *support)
{
    TC_SCRATCH(scratch, pool->context);
    tc_groups groups;
    TC_TRY(tc_groups_build(&scratch, label, genes, &groups));
    TC_NEW(pool, support->of_group, groups.count);
    TC_NEW(pool, support->of_gene, genes);
    for (size_t i = 0; i < repeats->count; i++)
        TC_TRY(add_repeat(scratch.context, &repeats->found[i], level, &groups, genes, support));

    double count = repeats->count > 0 ? (double)repeats->count : NAN;
    for (size_t k = 0; k < groups.count; k++)
        support->of_group[k] /= count;
    for (size_t gene = 0; gene < genes; gene++)
        support->of_gene[gene] /= label[gene] == TC_NONE ? NAN : count;
    return TC_OK;
}
