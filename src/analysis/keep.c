/* The genes of --keep. */
#include "analysis/run.h"
#include "data/ids.h"
#include "data/records.h"

/* The first column is read, so a gene list and a table serve alike. A header is an id like any
 * other, but draws no warning. */
tc_status tc_keep_read(tc_run *run, const char *path)
{
    TC_SCRATCH(scratch, run->pool.context);
    const tc_data *data = run->record.archive.data;
    tc_records list;
    tc_ids ids;
    tc_strings keep = {0};
    size_t found = 0;
    TC_TRY(tc_records_read(&scratch, path, &list));
    TC_TRY(tc_ids_index(&scratch, data->id, data->genes, &ids));
    for (size_t i = 0; i < list.count; i++) {
        char *id = list.record[i].field[0];
        if (tc_ids_find(&ids, id, 0) == TC_NONE)
            id = tc_text_trim(id);
        bool known = tc_ids_find(&ids, id, 0) != TC_NONE;
        found += known;
        if (known || i > 0 || tc_text_find_choice("gene|Gene|genes|id|ID|gene_id", id) == TC_NONE)
            TC_TRY(tc_strings_add(&run->pool, &keep, id));
    }
    if (found == 0)
        return TC_REFUSE(scratch.context,
                         "%s, line %zu: \"%.80s\" is not a gene of %s, nor is any other id here",
                         path, list.record[list.count - 1].line,
                         list.record[list.count - 1].field[0], data->source);
    run->record.archive.keep = keep;
    return TC_OK;
}

tc_status tc_keep_match(tc_pool *pool, tc_run *run, bool **keep)
{
    tc_run_record *record = &run->record;
    const tc_data *data = record->archive.data;
    const tc_strings *list = &record->archive.keep;
    const char *example = NULL;
    size_t lost = 0;
    tc_ids ids;
    bool *named;
    TC_TRY(tc_ids_index(pool, data->id, data->genes, &ids));
    TC_NEW(pool, named, data->genes);
    TC_NEW(pool, *keep, record->profiles.count);
    for (size_t i = 0; i < list->count; i++) {
        bool analysed = false;
        for (size_t k = 0, row; (row = tc_ids_find(&ids, list->item[i], k)) != TC_NONE; k++) {
            named[row] = true;
            analysed = analysed || record->gene[row].status <= TC_GENE_SCATTERED;
        }
        if (!analysed && lost++ == 0)
            example = list->item[i];
    }
    for (size_t gene = 0; gene < record->profiles.count; gene++)
        (*keep)[gene] = named[record->profiles.row[gene]];
    if (lost == 0)
        return TC_OK;
    return tc_warn(&run->summary_pool, &record->summary_warnings,
                   "--keep: %zu id%s not in the data or set aside, such as \"%.80s\"", lost,
                   lost == 1 ? " is" : "s are", example);
}
