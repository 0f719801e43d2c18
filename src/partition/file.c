#include "partition/file.h"

#include "data/ids.h"
#include "data/records.h"
#include "partition/labels.h"

static bool is_unassigned(const char *label)
{
    double number;
    return tc_field_is_missing(label) || (tc_text_to_number(label, &number) && number == 0);
}

tc_status tc_partition_file_read(tc_pool *pool, const char *path, tc_partition_file *file)
{
    tc_records table;
    tc_ids names;
    const char **name;
    TC_TRY(tc_records_read(pool, path, &table));
    if (table.record[0].count < 2 || table.count < 2)
        return TC_REFUSE(pool->context,
                         "%s, line %zu: expected a header, then a gene and a label on each line, "
                         "separated by a tab or a comma",
                         path, table.record[0].line);
    TC_TRY(tc_records_check_width(pool->context, &table));
    file->count = table.count - 1;
    TC_NEW(pool, file->id, file->count);
    TC_NEW(pool, file->label, file->count);
    TC_NEW(pool, file->line, file->count);
    TC_NEW(pool, name, file->count);
    for (size_t i = 0; i < file->count; i++) {
        const tc_record *record = &table.record[i + 1];
        file->id[i] = record->field[0];
        file->line[i] = record->line;
        name[i] = tc_text_trim(record->field[1]);
    }
    TC_TRY(tc_ids_index(pool, name, file->count, &names));
    for (size_t i = 0; i < file->count; i++)
        file->label[i] = is_unassigned(name[i]) ? TC_NONE : tc_ids_find(&names, name[i], 0);
    return TC_OK;
}

tc_status tc_partition_file_match(tc_pool *pool, const char *path, const tc_data *data,
                                  const tc_profiles *profiles, tc_strings *warnings,
                                  size_t **labels)
{
    TC_SCRATCH(scratch, pool->context);
    tc_partition_file file;
    tc_ids rows;
    size_t *entry, absent = 0; /* by row: its place in the file, plus 1 */
    TC_TRY(tc_partition_file_read(&scratch, path, &file));
    TC_TRY(tc_ids_index(&scratch, data->id, data->genes, &rows));
    TC_NEW(&scratch, entry, data->genes);
    for (size_t i = 0; i < file.count; i++) {
        size_t row = tc_ids_take(&rows, file.id[i]);
        if (row == TC_NONE)
            return TC_REFUSE(pool->context, "%s, line %zu, column 1: the gene \"%.80s\" %s %s",
                             path, file.line[i], file.id[i],
                             tc_ids_find(&rows, file.id[i], 0) == TC_NONE
                                 ? "is not in"
                                 : "is listed more often than it occurs in",
                             data->source);
        entry[row] = i + 1;
    }
    TC_NEW(pool, *labels, profiles->count);
    for (size_t gene = 0; gene < profiles->count; gene++) {
        size_t place = entry[profiles->row[gene]];
        (*labels)[gene] = place ? file.label[place - 1] : TC_NONE;
        absent += place == 0;
    }
    if (absent > 0)
        TC_TRY(tc_warn(pool, warnings,
                       "%s does not list %zu of the genes; each counts as a singleton", path,
                       absent));
    return tc_labels_normalise(pool->context, *labels, profiles->count, NULL);
}
