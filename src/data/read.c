/* Reads a table with a gene a row and a sample a column. */
#include <math.h>

#include "data/columns.h"
#include "data/data.h"

static tc_status read_value(tc_context *context, const tc_records *table, size_t row, size_t field,
                            double *value)
{
    const char *text = tc_text_trim(table->record[row].field[field]);
    bool number = tc_text_to_number(text, value);
    if (number && fabs(*value) <= TC_VALUE_LIMIT)
        return TC_OK;
    *value = NAN;
    if (tc_field_is_missing(text))
        return TC_OK;
    return TC_REFUSE(context, "%s, line %zu, column %zu (\"%.80s\"): \"%.80s\" is %s",
                     table->source.path, table->record[row].line, field + 1,
                     table->record[0].field[field], text, number ? "too large" : "not a number");
}

/* A first line of measurements would pass for bare times. They give themselves away by being
 * mostly fractions, in no order. */
static bool looks_like_values(const tc_columns *columns)
{
    size_t fractions = 0, falls = 0;
    for (size_t k = 0; k < columns->count; k++) {
        fractions += fmod(columns->time[k], 0.25) != 0;
        falls += k > 0 && columns->time[k] < columns->time[k - 1];
    }
    return columns->bare && 2 * fractions > columns->count && 4 * falls >= columns->count;
}

static tc_status annotate(tc_data *data, const tc_records *table, const tc_columns *columns)
{
    data->checksum = table->source.checksum;
    if (columns->no_times)
        TC_TRY(tc_text_copy(&data->pool, columns->no_times, &data->no_times));
    if (looks_like_values(columns))
        TC_TRY(tc_warn(&data->pool, &data->warnings,
                       "%s, line %zu was read as times, but looks like a gene's values: if it is, "
                       "add a header line",
                       data->source, table->record[0].line));
    size_t unused = table->record[0].count - 1 - columns->count;
    if (unused > 0)
        TC_TRY(tc_warn(&data->pool, &data->warnings,
                       "%s: left out %zu column%s that the sample sheet does not list",
                       data->source, unused, tc_plural(unused)));
    return TC_OK;
}

tc_status tc_data_read(tc_context *context, const char *path, const tc_options *options,
                       tc_data **data)
{
    TC_SCRATCH(scratch, context);
    tc_settings settings = tc_options_parse(options);
    tc_records table;
    tc_columns columns;
    *data = NULL;
    TC_TRY(tc_records_read(&scratch, path, &table));
    if (table.record[0].count < 2)
        return TC_REFUSE(context,
                         "%s, line %zu: found one column; separate columns by tabs or commas", path,
                         table.record[0].line);
    TC_TRY(tc_records_check_width(context, &table));
    TC_TRY(tc_columns_read(&scratch, &table, &settings, &columns));

    size_t genes = table.count - 1;
    const char **id;
    double *value;
    TC_NEW(&scratch, id, genes);
    TC_NEW(&scratch, value, genes * columns.count);
    for (size_t gene = 0; gene < genes; gene++) {
        id[gene] = table.record[gene + 1].field[0];
        for (size_t k = 0; k < columns.count; k++)
            TC_TRY(read_value(context, &table, gene + 1, columns.field[k],
                              &value[gene * columns.count + k]));
    }
    tc_raw_table raw = {path, genes, columns.count, id, columns.time, columns.condition, value};
    TC_TRY(tc_data_assemble(context, &raw, data));
    tc_status status = annotate(*data, &table, &columns);
    if (status != TC_OK) {
        tc_data_free(*data);
        *data = NULL;
    }
    return status;
}
