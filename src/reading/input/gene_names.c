#include "reading/input/gene_names.h"

#include <string.h>

#include "reading/preparation/gene_index.h"

enum {
    MOST_COLUMNS = 50, /* to look for the ids in */
    ROWS_JUDGED = 2000
};

/* The column in which the data know most ids. */
static size_t find_ids(const tc_records *records, const tc_gene_index *index)
{
    size_t known[MOST_COLUMNS] = {0}, best = 0, step = records->count / ROWS_JUDGED + 1;
    for (size_t i = 0; i < records->count; i += step) {
        const tc_record *r = &records->record[i];
        for (size_t k = 0; k < TC_MIN(r->count, (size_t)MOST_COLUMNS); k++)
            known[k] += tc_gene_index_find(index, r->field[k], 0) != TC_NONE;
    }
    for (size_t k = 1; k < MOST_COLUMNS; k++)
        best = known[k] > known[best] ? k : best;
    return best;
}

/* The first record stands as the header, and as a row too in case there is none. */
static tc_status make_grid(tc_pool *pool, const tc_records *records, tc_grid *grid)
{
    const tc_record *first = records->record, *end = first + records->count;
    while (first + 1 < end && tc_record_is_comment(first, 2))
        first++;
    bool short_header = first + 1 < end && first[1].count == first->count + 1; /* as R writes it */

    *grid = (tc_grid){.records = records,
                      .rows = (size_t)(end - first),
                      .columns = TC_MIN(first->count + short_header, (size_t)MOST_COLUMNS)};
    TC_NEW(pool, grid->field, grid->rows * grid->columns);
    grid->heading = grid->field;
    for (size_t row = 0; row < grid->rows; row++)
        for (size_t k = 0; k < grid->columns; k++)
            TC_FIELD(grid, row, k) = tc_record_field(first + row, k - (row == 0 && short_header));
    return TC_OK;
}

static tc_status read_file(tc_reading *r, const tc_data *data, const char **text[TC_ANNOTATIONS])
{
    tc_records records;
    tc_grid grid;
    tc_gene_index index;
    size_t column[TC_ANNOTATIONS], named = 0;
    bool *taken, *found;
    TC_TRY(tc_records_open(r->pool, r->settings.gene_names, NULL, &r->warnings, &records));
    TC_TRY(make_grid(r->pool, &records, &grid));
    TC_TRY(tc_gene_index_build(r->pool, data, &index));
    size_t id = find_ids(&records, &index);
    if (grid.columns < 2 || id >= grid.columns)
        return TC_REFUSE(r->pool->context, "%s: needs a column of ids and one of their symbols",
                         records.source.path);

    /* Without headings that we know, the other columns are the symbol and then the description. */
    TC_NEW(r->pool, taken, grid.columns);
    taken[id] = true;
    tc_annotations_find(&grid, taken, column);
    if (column[TC_SYMBOL] == TC_NONE && column[TC_ABOUT] == TC_NONE) {
        column[TC_SYMBOL] = id == 0;
        column[TC_ABOUT] = grid.columns < 3 ? TC_NONE : id < 2 ? 2 : 1;
    }

    TC_NEW(r->pool, found, data->genes);
    for (size_t line = 0; line < grid.rows; line++) {
        const char *name = TC_FIELD(&grid, line, id);
        /* The first line for a gene counts. */
        for (size_t k = 0, row;
             (row = tc_gene_index_find(&index, name, k)) != TC_NONE && !found[row]; k++) {
            found[row] = true;
            named++;
            for (tc_annotation_kind kind = 0; kind < TC_ANNOTATIONS; kind++)
                if (column[kind] != TC_NONE)
                    TC_TRY(tc_annotation_copy(r->pool, TC_FIELD(&grid, line, column[kind]),
                                              &text[kind][row]));
        }
    }
    if (named == 0)
        return TC_REFUSE(r->pool->context,
                         "%s: has none of the genes of %s; its ids look like \"%.80s\", and those "
                         "like \"%.80s\"",
                         records.source.path, data->source, TC_FIELD(&grid, grid.rows - 1, id),
                         data->id[0]);
    return tc_remark(r->pool, &r->layout, "names for %zu of %zu genes from %s", named, data->genes,
                     records.source.path);
}

/* Copies the texts into one block, unless all are empty. */
static tc_status keep(tc_data *data, const char **text, const char ***kept)
{
    size_t size = 0;
    char *to;
    for (size_t row = 0; row < data->genes; row++)
        size += strlen(text[row]);
    if (size == 0)
        return TC_OK;

    TC_NEW(&data->pool, *kept, data->genes);
    TC_NEW(&data->pool, to, size + data->genes);
    for (size_t row = 0; row < data->genes; row++) {
        (*kept)[row] = to;
        to = stpcpy(to, text[row]) + 1;
    }
    return TC_OK;
}

tc_status tc_gene_names_set(tc_reading *r, const char **const own[TC_ANNOTATIONS], tc_data *data)
{
    const char **text[TC_ANNOTATIONS];
    for (tc_annotation_kind kind = 0; kind < TC_ANNOTATIONS; kind++)
        TC_NEW(r->pool, text[kind], data->genes);
    if (r->settings.gene_names)
        TC_TRY(read_file(r, data, text));

    for (tc_annotation_kind kind = 0; kind < TC_ANNOTATIONS; kind++) {
        for (size_t row = 0; row < data->genes; row++)
            if (!text[kind][row] || !*text[kind][row])
                TC_TRY(
                    tc_annotation_copy(r->pool, own[kind] ? own[kind][row] : "", &text[kind][row]));
        TC_TRY(keep(data, text[kind], kind == TC_SYMBOL ? &data->symbol : &data->about));
    }
    return TC_OK;
}
