#include "partition/agreement.h"

#include <math.h>

#include "base/options.h"
#include "data/ids.h"
#include "partition/file.h"
#include "partition/labels.h"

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
    *agreement = (tc_agreement){genes, 1, 1, 1, 1, 0};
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

static size_t label_of(const tc_partition_file *file, size_t entry, size_t unassigned)
{
    bool pooled = file->label[entry] == TC_NONE && unassigned == TC_UNASSIGNED_GROUP;
    return pooled ? file->count : file->label[entry];
}

tc_status tc_partition_compare(tc_context *context, const char *path_a, const char *path_b,
                               const tc_options *options, tc_agreement *agreement)
{
    TC_SCRATCH(scratch, context);
    tc_partition_file file_a, file_b;
    tc_ids ids;
    size_t *a, *b, shared = 0, used = 0, unassigned = tc_options_parse(options).classic.unassigned;
    TC_TRY(tc_partition_file_read(&scratch, path_a, &file_a));
    TC_TRY(tc_partition_file_read(&scratch, path_b, &file_b));
    TC_TRY(tc_ids_index(&scratch, file_b.id, file_b.count, &ids));
    TC_NEW(&scratch, a, file_a.count);
    TC_NEW(&scratch, b, file_a.count);
    for (size_t i = 0; i < file_a.count; i++) {
        size_t j = tc_ids_take(&ids, file_a.id[i]);
        if (j == TC_NONE)
            continue;
        shared++;
        a[used] = label_of(&file_a, i, unassigned);
        b[used] = label_of(&file_b, j, unassigned);
        used += unassigned != TC_UNASSIGNED_DROP || (a[used] != TC_NONE && b[used] != TC_NONE);
    }
    if (used < 2)
        return TC_REFUSE(context, "%s and %s have fewer than 2 %sgenes in common", path_a, path_b,
                         shared < 2 ? "" : "assigned ");
    if (shared < TC_MAX(file_a.count, file_b.count))
        TC_TRY(tc_warn(&scratch, &(tc_strings){0},
                       "compared the %zu genes that both files list, of %zu in %s and %zu in %s",
                       shared, file_a.count, path_a, file_b.count, path_b));
    return tc_agreement_measure(context, a, b, used, agreement);
}
