#include "inference/partition/labels.h"

#include "base/sort.h"

static size_t label_bound(const size_t *labels, size_t genes)
{
    size_t bound = 0;
    for (size_t i = 0; i < genes; i++)
        if (labels[i] != TC_NONE)
            bound = TC_MAX(bound, labels[i] + 1);
    return bound;
}

tc_status tc_labels_normalise(tc_context *context, size_t *labels, size_t genes, size_t *clusters)
{
    TC_SCRATCH(scratch, context);
    size_t *renamed, count = 0; /* the new label plus 1 */
    TC_NEW(&scratch, renamed, label_bound(labels, genes));
    for (size_t i = 0; i < genes; i++) {
        if (labels[i] == TC_NONE) {
            labels[i] = count++;
            continue;
        }
        if (renamed[labels[i]] == 0)
            renamed[labels[i]] = ++count;
        labels[i] = renamed[labels[i]] - 1;
    }
    if (clusters)
        *clusters = count;
    return TC_OK;
}

tc_status tc_labels_rank_by_size(tc_context *context, size_t *labels, size_t genes)
{
    TC_SCRATCH(scratch, context);
    size_t clusters, *size, *order, *rank;
    TC_TRY(tc_labels_normalise(context, labels, genes, &clusters));
    TC_NEW(&scratch, size, clusters);
    TC_NEW(&scratch, rank, clusters);
    for (size_t i = 0; i < genes; i++)
        size[labels[i]]++;
    TC_TRY(tc_sort_indices(&scratch, clusters, tc_by_falling_count, size, &order));
    for (size_t k = 0; k < clusters; k++)
        rank[order[k]] = k;
    for (size_t i = 0; i < genes; i++)
        labels[i] = rank[labels[i]];
    return TC_OK;
}

tc_status tc_groups_build(tc_pool *pool, const size_t *labels, size_t genes, tc_groups *groups)
{
    groups->count = label_bound(labels, genes);
    TC_NEW(pool, groups->first, groups->count + 2);
    TC_NEW(pool, groups->member, genes);
    /* A counting sort, shifted by one so that filling leaves each start in its place. */
    for (size_t i = 0; i < genes; i++)
        if (labels[i] != TC_NONE)
            groups->first[labels[i] + 2]++;
    for (size_t k = 0; k < groups->count; k++)
        groups->first[k + 2] += groups->first[k + 1];
    for (size_t i = 0; i < genes; i++)
        if (labels[i] != TC_NONE)
            groups->member[groups->first[labels[i] + 1]++] = i;
    return TC_OK;
}

tc_status tc_labels_follow_majority(tc_context *context, const size_t *within, size_t genes,
                                    size_t *labels)
{
    TC_SCRATCH(scratch, context);
    tc_groups groups;
    size_t *votes;
    TC_TRY(tc_groups_build(&scratch, within, genes, &groups));
    TC_NEW(&scratch, votes, genes);
    for (size_t k = 0; k < groups.count; k++) {
        const size_t *member = tc_groups_members(&groups, k);
        size_t count = tc_groups_size(&groups, k), winner = count > 0 ? labels[member[0]] : 0;
        for (size_t i = 0; i < count; i++)
            if (++votes[labels[member[i]]] > votes[winner])
                winner = labels[member[i]];
        for (size_t i = 0; i < count; i++) {
            votes[labels[member[i]]] = 0;
            labels[member[i]] = winner;
        }
    }
    return TC_OK;
}

tc_status tc_labels_intersect(tc_context *context, const size_t *other, size_t genes,
                              size_t *labels)
{
    TC_SCRATCH(scratch, context);
    tc_groups groups;
    size_t *first; /* by label of `other`: the first gene that has it in the present group */
    TC_TRY(tc_groups_build(&scratch, labels, genes, &groups));
    TC_NEW(&scratch, first, genes);
    for (size_t k = 0; k < groups.count; k++) {
        const size_t *member = tc_groups_members(&groups, k);
        for (size_t i = tc_groups_size(&groups, k); i-- > 0;)
            first[other[member[i]]] = member[i];
        for (size_t i = 0; i < tc_groups_size(&groups, k); i++)
            labels[member[i]] = first[other[member[i]]];
    }
    return tc_labels_normalise(context, labels, genes, NULL);
}
