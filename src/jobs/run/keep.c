#include "jobs/run/keep.h"

#include "reading/data/ids.h"
#include "reading/preparation/gene_list.h"

tc_status tc_keep_read(tc_run *run, const char *path)
{
    TC_SCRATCH(scratch, run->pool.context);
    tc_gene_list list;
    tc_strings keep = {0};
    TC_TRY(tc_gene_list_read(&scratch, path, run->record.archive.data, &(tc_strings){0}, &list));
    for (size_t i = 0; i < list.ids.count; i++)
        TC_TRY(tc_strings_add(&run->pool, &keep, list.ids.item[i]));
    run->record.archive.keep = keep;
    return TC_OK;
}

tc_status tc_keep_match(tc_pool *pool, tc_run *run, bool **keep)
{
    tc_run_record *record = &run->record;
    const tc_data *data = record->archive.data;
    const tc_strings *list = &record->archive.keep;
    const char *example = NULL;
    size_t unmatched = 0;
    tc_ids ids;
    bool *named;
    TC_TRY(tc_ids_index(pool, data->id, data->genes, &ids));
    TC_NEW(pool, named, data->genes);
    TC_NEW(pool, *keep, record->profiles.count);
    for (size_t i = 0; i < list->count; i++) {
        bool analysed = false;
        for (size_t k = 0, row; (row = tc_ids_find(&ids, list->item[i], k)) != TC_NONE; k++) {
            named[row] = true;
            analysed = analysed || tc_gene_is_analysed(record->gene[row].status);
        }
        if (!analysed && unmatched++ == 0)
            example = list->item[i];
    }
    for (size_t gene = 0; gene < record->profiles.count; gene++)
        (*keep)[gene] = named[record->profiles.row[gene]];
    if (unmatched == 0)
        return TC_OK;
    return tc_warn(&run->summary_pool, &record->summary_warnings,
                   "--keep: %zu id%s not in the data or set aside, such as \"%.80s\"", unmatched,
                   unmatched == 1 ? " is" : "s are", example);
}
