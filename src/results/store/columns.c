#include "results/store/columns.h"

#include <math.h>
#include <string.h>

#include "base/c_locale.h"
#include "results/store/fields.h"

static const char *text_of(const tc_column *column, const char *row)
{
    return column->type == TC_COLUMN_TEXT ? *(const char *const *)(row + column->offset) : NULL;
}

static double number_of(const tc_column *column, const char *row)
{
    if (column->type == TC_COLUMN_TEXT)
        return NAN;
    if (column->type == TC_COLUMN_NUMBER)
        return *(const double *)(row + column->offset);
    size_t whole = *(const size_t *)(row + column->offset);
    return whole == 0 && column->type == TC_COLUMN_ORDINAL ? NAN : (double)whole;
}

/* The first column names the row. It is a whole number or a text, and is never missing. */
static void write_row(FILE *file, const tc_column *column, const char *row)
{
    if (column->type == TC_COLUMN_TEXT)
        tc_field_write(file, text_of(column, row));
    else
        fprintf(file, "%.0f", number_of(column, row));

    for (column++; column->name; column++) {
        if (column->type == TC_COLUMN_TEXT)
            tc_field_text(file, text_of(column, row));
        else
            tc_field_number(file, number_of(column, row), column->digits ? column->digits : 15);
    }
    fputc('\n', file);
}

void tc_rows_add(const tc_rows *rows, const void *row)
{
    if (rows->file) {
        write_row(rows->file, rows->columns, row);
        return;
    }
    const tc_table_receiver *to = rows->receiver;
    for (const tc_column *column = rows->columns; column->name; column++)
        TC_CALL_HOST(to->value(to->user, number_of(column, row), text_of(column, row)));
}

typedef struct {
    tc_context *context;
    const tc_output_table *table;
    const void *source;
} table_file;

static tc_status write_table(FILE *file, const void *content)
{
    const table_file *t = content;
    for (const tc_column *column = t->table->columns; column->name; column++)
        fprintf(file, "%s%c", column->name, column[1].name ? '\t' : '\n');
    return t->table->list(&(tc_rows){t->context, t->table->columns, .file = file}, t->source);
}

tc_status tc_output_write(tc_folder *folder, const tc_output_table *table, const void *source)
{
    const char *name;
    TC_TRY(tc_text_format(&folder->pool, &name, "%s.tsv", table->name));
    return tc_folder_write(folder, name, write_table,
                           &(table_file){folder->pool.context, table, source});
}

tc_status tc_output_send(tc_context *context, const tc_table_receiver *receiver,
                         const tc_output_table *table, const void *source)
{
    const tc_column *column = table->columns;
    for (size_t i = 0; column[i].name; i++)
        TC_CALL_HOST(
            receiver->column(receiver->user, table->name, i, column[i].name, column[i].type));
    return table->list(&(tc_rows){context, column, .receiver = receiver}, source);
}

tc_status tc_genes_join(tc_pool *pool, const tc_data *data, const size_t *row, size_t count,
                        bool by_symbol, const char **list)
{
    size_t size = 1;
    char *end;
    for (size_t i = 0; i < count; i++)
        size += strlen(by_symbol ? tc_data_label(data, row[i]) : data->id[row[i]]) + 1;
    TC_NEW(pool, end, size);

    *list = count ? end : NULL;
    for (size_t i = 0; i < count; i++)
        end = stpcpy(stpcpy(end, i ? "," : ""),
                     by_symbol ? tc_data_label(data, row[i]) : data->id[row[i]]);
    return TC_OK;
}
