/* The job of `compare`. */
#include "base/c_locale.h"
#include "inference/partition/agreement.h"
#include "inference/partition/file.h"
#include "options/options.h"
#include "reading/data/ids.h"

tc_status tc_partition_compare_all(tc_context *context, const char *path_a, const char *path_b,
                                   const tc_options *options, tc_agreement ways[TC_UNASSIGNED_WAYS],
                                   size_t *chosen)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, path_a);
    TC_NEED(context, path_b);
    TC_NEED(context, ways);
    TC_NEED(context, chosen);

    TC_SCRATCH(scratch, context);
    tc_partition_file file_a, file_b;
    tc_ids ids;
    size_t *a, *b, shared = 0;
    *chosen = tc_options_parse(options).comparison.unassigned;
    TC_TRY(tc_partition_file_read(&scratch, path_a, &file_a));
    TC_TRY(tc_partition_file_read(&scratch, path_b, &file_b));
    TC_TRY(tc_ids_index(&scratch, file_b.id, file_b.count, &ids));
    TC_NEW(&scratch, a, file_a.count);
    TC_NEW(&scratch, b, file_a.count);

    /* Keep the genes that both files list. */
    for (size_t i = 0; i < file_a.count; i++) {
        size_t j = tc_ids_take(&ids, file_a.id[i]);
        if (j == TC_NONE)
            continue;
        a[shared] = file_a.label[i];
        b[shared++] = file_b.label[j];
    }

    for (size_t way = 0; way < TC_UNASSIGNED_WAYS; way++)
        TC_TRY(tc_agreement_count(context, a, b, shared, way, &ways[way]));
    if (ways[*chosen].genes < 2)
        return TC_REFUSE(context, "%s and %s have fewer than 2 %sgenes in common", path_a, path_b,
                         shared < 2 ? "" : "assigned ");
    if (shared < TC_MAX(file_a.count, file_b.count))
        TC_TRY(tc_warn(&scratch, &(tc_strings){0},
                       "compared the %zu genes that both files list, of %zu in %s and %zu in %s",
                       shared, file_a.count, path_a, file_b.count, path_b));
    return TC_OK;
}

tc_status tc_partition_compare(tc_context *context, const char *path_a, const char *path_b,
                               const tc_options *options, tc_agreement *agreement)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, agreement);

    tc_agreement ways[TC_UNASSIGNED_WAYS];
    size_t chosen;
    TC_TRY(tc_partition_compare_all(context, path_a, path_b, options, ways, &chosen));
    *agreement = ways[chosen];
    return TC_OK;
}
