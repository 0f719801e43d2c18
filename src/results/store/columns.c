#include "results/store/columns.h"

#include <math.h>
#include <string.h>

#include "base/c_locale.h"
#include "results/store/fields.h"

void tc_rows_name(tc_rows *rows, const char *name, tc_column_type type)
{
    const tc_table_receiver *to = rows->receiver;
    if (to)
        TC_CALL_HOST(to->column(to->user, rows->name, rows->column++, name, type));
    else
        tc_rows_put(rows, TC_COLUMN_TEXT, 0, 0, name);
}

void tc_rows_put(tc_rows *rows, tc_column_type type, double number, int digits, const char *text)
{
    const tc_table_receiver *to = rows->receiver;
    bool first = rows->column++ == 0;
    if (type == TC_COLUMN_TEXT || (type == TC_COLUMN_ORDINAL && number == 0))
        number = NAN;
    if (to) {
        TC_CALL_HOST(to->value(to->user, number, text));
        return;
    }

    if (!first)
        fputc(rows->commas ? ',' : '\t', rows->file);
    /* An empty text is missing, unless it names the row or a gene. */
    if (text && rows->commas && strchr(text, ','))
        tc_field_quote(rows->file, text);
    else if (text && (*text || first || digits > 0))
        tc_field_write(rows->file, text);
    else
        tc_field_digits(rows->file, number, digits);
}

size_t tc_rows_end(tc_rows *rows)
{
    size_t ended = rows->named;
    if (rows->file && rows->column > 0)
        fputc('\n', rows->file);
    rows->column = 0;
    rows->named = true;
    return ended;
}

const char *tc_rows_genes(tc_rows *rows, const tc_data *data, const size_t *row, size_t count,
                          bool by_symbol)
{
    rows->genes.pool = &rows->pool;
    rows->genes.count = 0;
    for (size_t i = 0; i < count; i++) {
        const char *gene = by_symbol ? tc_data_label(data, row[i]) : data->id[row[i]];
        tc_buffer_add(&rows->genes, gene, strlen(gene));
        tc_buffer_add(&rows->genes, i + 1 < count ? "," : "", 1);
    }
    return count > 0 && rows->genes.status == TC_OK ? (const char *)rows->genes.byte : NULL;
}

void tc_rows_groupings(tc_rows *rows, const tc_design *design, size_t sample)
{
    static const char *const heading[TC_GROUPINGS] = {"subject", "batch"};
    for (const tc_grouping *g = design->grouping; g < design->grouping + TC_GROUPINGS; g++)
        if (g->levels > 0)
            TC_TEXT(rows, heading[g - design->grouping], g->name[g->level_of[sample]]);
}

typedef struct {
    tc_rows rows;
    tc_lister list;
    const void *source;
} table;

/* The file is NULL for a receiver. */
static tc_status list_table(FILE *file, const void *content)
{
    table t = *(const table *)content;
    t.rows.file = file;
    tc_status status = t.list(&t.rows, t.source);
    tc_pool_clear(&t.rows.pool);
    return status == TC_OK ? t.rows.genes.status : status;
}

tc_status tc_table_put(tc_destination to, const char *name, tc_lister list, const void *source)
{
    tc_context *context = to.folder ? to.folder->pool.context : to.context;
    table t = {{.receiver = to.receiver, .name = name, .pool.context = context}, list, source};
    if (!to.folder)
        return list_table(NULL, &t);
    TC_TRY(tc_text_format(&to.folder->pool, &name, "%s.tsv", name));
    return tc_folder_write(to.folder, name, list_table, &t);
}
