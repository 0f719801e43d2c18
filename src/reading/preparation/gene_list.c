#include "reading/preparation/gene_list.h"

#include <string.h>

#include "base/words.h"
#include "reading/columns/headings.h"
#include "reading/formats/numbers.h"
#include "reading/formats/records.h"
#include "reading/preparation/gene_index.h"

enum {
    MOST_COLUMNS = 50,
    WHOLE_LINE = MOST_COLUMNS /* for ids with blanks or commas in them, which look like columns */
};

static tc_status entry_of(tc_pool *pool, const tc_records *records, const tc_record *record,
                          size_t column, const char **entry)
{
    size_t size = 1, extent = tc_record_extent(record);
    char *to;
    *entry = tc_record_field(record, column == WHOLE_LINE ? 0 : column);
    if (column != WHOLE_LINE || extent == 1)
        return TC_OK;
    for (size_t k = 0; k < extent; k++)
        size += strlen(record->field[k]) + 1;
    TC_NEW(pool, to, size);
    *entry = to;
    for (size_t k = 0; k < extent; k++) {
        to = stpcpy(to, record->field[k]);
        *to++ = (char)(k + 1 < extent ? records->separator : '\0');
    }
    return TC_OK;
}

/* An id is surer than a symbol, which several genes may share. */
static size_t weight_of(const tc_gene_index *index, const char *name)
{
    if (tc_gene_index_find(index, name, 0) == TC_NONE)
        return 0;
    return tc_ids_find(&index->id, name, 0) == TC_NONE ? 1 : 2;
}

static tc_status choose_column(tc_pool *pool, const tc_records *records, const tc_gene_index *index,
                               size_t *best)
{
    TC_SCRATCH(scratch, pool->context);
    size_t known[MOST_COLUMNS + 1] = {0};
    for (const tc_record *r = records->record; r < records->record + records->count; r++) {
        const char *line;
        for (size_t k = 0; k < TC_MIN(r->count, (size_t)MOST_COLUMNS); k++)
            known[k] += weight_of(index, r->field[k]);
        TC_TRY(entry_of(&scratch, records, r, WHOLE_LINE, &line));
        known[WHOLE_LINE] += weight_of(index, line);
        tc_pool_clear(&scratch);
    }
    /* Numeric ids could match a column of row numbers by chance, so a heading counts for more. */
    const tc_record *first = records->record;
    size_t headed = tc_record_find(first, tc_id_headings);
    *best = 0;
    for (size_t k = 1; k <= MOST_COLUMNS; k++)
        *best = known[k] > known[*best] ? k : *best;
    if (*best != WHOLE_LINE && headed < MOST_COLUMNS &&
        first->count == records->record[records->count - 1].count &&
        2 * known[headed] > known[*best] && tc_is_blank(first->field[0]))
        *best = headed;
    return TC_OK;
}

static bool has_large_p_values(const tc_records *records)
{
    const tc_record *header = records->record;
    size_t column = tc_record_find(header, "padj|fdr|adjpval|qvalue|qval");
    for (size_t i = 1; column != TC_NONE && i < records->count; i++) {
        const tc_record *r = &records->record[i];
        double p;
        if (tc_field_guess(tc_record_field(r, column + (r->count == header->count + 1)), &p) ==
                TC_FIELD_NUMBER &&
            p > 0.1)
            return true;
    }
    return false;
}

static tc_status add(tc_pool *pool, const tc_gene_index *index, const char *name,
                     tc_gene_list *list)
{
    size_t row = tc_gene_index_find(index, name, 0);
    if (tc_is_blank(name) || (row != TC_NONE && list->named[row] && weight_of(index, name) == 2))
        return TC_OK;
    if (row == TC_NONE) {
        TC_TRY(tc_strings_add(pool, &list->unknown, name));
        return tc_strings_add(pool, &list->ids, name);
    }

    for (size_t k = 1; row != TC_NONE; row = tc_gene_index_find(index, name, k++)) {
        const char *id = index->id.id[row];
        if (!list->named[row] && (k == 1 || tc_compare_trimmed(id, name) != 0))
            TC_TRY(tc_strings_add(pool, &list->ids, tc_compare_trimmed(id, name) ? id : name));
        list->named[row] = true;
    }
    return TC_OK;
}

tc_status tc_gene_list_read(tc_pool *pool, const char *path, const tc_data *data,
                            tc_strings *warnings, tc_gene_list *list)
{
    tc_records records;
    tc_gene_index index;
    size_t column;
    *list = (tc_gene_list){0};
    TC_NEW(pool, list->named, data->genes);
    TC_TRY(tc_records_open(pool, path, NULL, warnings, &records));
    TC_TRY(tc_gene_index_build(pool, data, &index));
    TC_TRY(choose_column(pool, &records, &index, &column));
    const tc_record *last = &records.record[records.count - 1];
    bool in_one_line = records.count == 1 && column != WHOLE_LINE;
    for (size_t k = 0; in_one_line && k < last->count; k++)
        TC_TRY(add(pool, &index, last->field[k], list));
    for (const tc_record *r = records.record; !in_one_line && r <= last; r++) {
        const char *id;
        TC_TRY(entry_of(pool, &records, r, column, &id));
        bool header = list->ids.count == 0 &&
                      (tc_heading_is(id, tc_id_headings) || tc_heading_is(id, "x|basemean|logfc"));
        if (tc_gene_index_find(&index, id, 0) != TC_NONE || !(header || r->marked))
            TC_TRY(add(pool, &index, id, list));
    }
    list->has_p_values = has_large_p_values(&records);
    if (list->ids.count > list->unknown.count)
        return TC_OK;
    return TC_REFUSE(
        pool->context,
        "%s, line %zu: \"%.80s\" is not a gene of %s, nor is any other id here; the ids there look "
        "like \"%.80s\"",
        records.source.path, last->line, last->field[0], data->source, data->id[0]);
}
