#include "inference/partition/agreement.h"

#include <math.h>

#include "inference/partition/labels.h"

static double pairs(size_t count)
{
    return (double)count * ((double)count - 1) / 2;
}

static double joined_pairs(const tc_groups *groups)
{
    double sum = 0;
    for (size_t k = 0; k < groups->count; k++)
        sum += pairs(tc_groups_size(groups, k));
    return sum;
}

tc_status tc_agreement_measure(tc_context *context, const size_t *a, const size_t *b, size_t genes,
                               tc_agreement *agreement)
{
    TC_SCRATCH(scratch, context);
    tc_groups of_a, of_b;
    size_t *met;
    TC_TRY(tc_groups_build(&scratch, a, genes, &of_a));
    TC_TRY(tc_groups_build(&scratch, b, genes, &of_b));
    TC_NEW(&scratch, met, of_b.count);

    double in_both = 0, in_a = joined_pairs(&of_a), in_b = joined_pairs(&of_b), all = pairs(genes);
    for (size_t k = 0; k < of_a.count; k++) {
        const size_t *member = tc_groups_members(&of_a, k);
        for (size_t i = 0; i < tc_groups_size(&of_a, k); i++)
            if (b[member[i]] != TC_NONE)
                in_both += (double)met[b[member[i]]]++;
        for (size_t i = 0; i < tc_groups_size(&of_a, k); i++)
            if (b[member[i]] != TC_NONE)
                met[b[member[i]]] = 0;
    }

    double disputed = in_a + in_b - 2 * in_both;
    /* Equal partitions agree fully, even where a formula would be 0 / 0. */
    *agreement = (tc_agreement){genes, 1, 1, 1, 1, 0, 0};
    if (disputed > 0) {
        double chance = in_a * in_b / all;
        agreement->adjusted_rand = (in_both - chance) / ((in_a + in_b) / 2 - chance);
        agreement->pair_error = disputed / all;
        agreement->rand = 1 - agreement->pair_error;
        agreement->jaccard = in_both / (in_both + disputed);
        agreement->fowlkes_mallows = in_both > 0 ? in_both / sqrt(in_a * in_b) : 0;
    }
    return TC_OK;
}

size_t tc_unassigned_settle(const size_t *labels, size_t genes, size_t clusters, size_t way,
                            size_t *settled)
{
    size_t count = clusters;
    for (size_t i = 0; i < genes; i++) {
        settled[i] = labels[i];
        if (labels[i] != TC_NONE || way == TC_UNASSIGNED_DROP)
            continue;
        settled[i] = way == TC_UNASSIGNED_GROUP ? clusters : count;
        count = settled[i] + 1;
    }
    return count;
}

tc_status tc_agreement_count(tc_context *context, const size_t *a, const size_t *b, size_t genes,
                             size_t way, tc_agreement *agreement)
{
    TC_SCRATCH(scratch, context);
    size_t *kept_a, *kept_b, used = 0, unassigned = 0;
    TC_NEW(&scratch, kept_a, genes);
    TC_NEW(&scratch, kept_b, genes);
    for (size_t i = 0; i < genes; i++) {
        /* Labels move up by one, which leaves 0 for the group. */
        size_t none = way == TC_UNASSIGNED_GROUP ? 0 : TC_NONE;
        bool assigned = a[i] != TC_NONE && b[i] != TC_NONE;
        kept_a[used] = a[i] == TC_NONE ? none : a[i] + 1;
        kept_b[used] = b[i] == TC_NONE ? none : b[i] + 1;
        used += assigned || way != TC_UNASSIGNED_DROP;
        unassigned += !assigned;
    }
    *agreement = (tc_agreement){used, NAN, NAN, NAN, NAN, NAN, 0};
    if (used >= 2)
        TC_TRY(tc_agreement_measure(context, kept_a, kept_b, used, agreement));
    agreement->unassigned = unassigned;
    return TC_OK;
}
