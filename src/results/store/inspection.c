/* What `inspect` prints. */
#include <math.h>
#include <string.h>

#include "base/c_locale.h"
#include "base/statistics.h"
#include "reading/data/ids.h"
#include "reading/data/profiles.h"
#include "results/store/clean_table.h"
#include "results/store/columns.h"
#include "results/store/fields.h"

/* The warnings that a run would add. */
static tc_status warn(tc_context *context, const tc_data *data)
{
    TC_SCRATCH(scratch, context);
    tc_strings warnings = {0};
    const char *example = NULL;
    size_t repeats = 0;
    tc_ids ids;
    TC_TRY(tc_ids_index(&scratch, data->id, data->genes, &ids));
    for (size_t row = 0; row < data->genes; row++)
        if (tc_ids_find(&ids, data->id[row], 0) != row && repeats++ == 0)
            example = data->id[row];
    if (repeats > 0)
        TC_TRY(tc_warn(&scratch, &warnings,
                       "%zu row%s an earlier id, such as \"%.80s\"; every row is kept as a gene of "
                       "its own%s",
                       repeats, repeats == 1 ? " repeats" : "s repeat", example,
                       data->ids_chosen ? "" : ", and --id-column NAME chooses other ids"));
    return data->no_times ? tc_warn(&scratch, &warnings, "%s", data->no_times) : TC_OK;
}

tc_status tc_data_write(tc_context *context, FILE *file, const tc_data *data)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, file);
    TC_NEED(context, data);

    TC_TRY(warn(context, data));
    return tc_clean_table_write(context, file, data, TC_ALL_DIGITS);
}

/* Prose reads better with plain marks than as a quoted field. */
static void write_text(FILE *file, const char *name, const char *text)
{
    fprintf(file, "%s\t", name);
    for (; *text; text++)
        fputc(*text == '"' ? '\'' : strchr("\t\r\n", *text) ? ' ' : *text, file);
    fputc('\n', file);
}

static void write_genes(FILE *file, const tc_data *data)
{
    size_t count[TC_GENE_NOT_SIGNIFICANT + 1] = {0}, columns = data->design.columns;
    tc_extremes values = tc_extremes_observed(data->value, data->genes * columns);
    size_t missing = data->genes * columns - values.seen;
    for (size_t row = 0; row < data->genes; row++)
        count[tc_row_status(data, row)]++;

    fprintf(file, "genes\t%zu\nanalysed\t%zu\n", data->genes, count[TC_NOT_DROPPED]);
    for (tc_gene_status status = TC_GENE_EMPTY; status < TC_COUNT(count); status++)
        if (count[status] > 0)
            fprintf(file, "%s\t%zu\n", tc_gene_status_name(status), count[status]);
    fprintf(file, "samples\t%zu\nmissing\t%zu\nleast", columns, missing);
    tc_field_number(file, values.seen ? values.least : NAN, 6);
    fputs("\nmost", file);
    tc_field_number(file, values.seen ? values.most : NAN, 6);
    fputc('\n', file);
}

static void write_samples(FILE *file, const tc_data *data)
{
    const tc_design *design = &data->design;
    tc_rows *rows = &(tc_rows){.file = file};
    fputc('\n', file);
    TC_EACH_ROW (rows, k, design->columns) {
        size_t cell = design->cell_of[k], missing = 0;
        for (size_t row = 0; row < data->genes; row++)
            missing += isnan(data->value[row * design->columns + k]) != 0;
        TC_TEXT(rows, "sample", data->sample_name ? data->sample_name[k] : NULL);
        TC_TEXT(rows, "condition", design->condition_name[design->condition_of[cell]]);
        TC_NUMBER(rows, "time", design->time[cell], 15);
        TC_WHOLE(rows, "replicate", k - design->first_column[cell] + 1);
        TC_WHOLE(rows, "missing", missing);
        if (data->size_factor)
            TC_NUMBER(rows, "size_factor", data->size_factor[k], 10);
        tc_rows_groupings(rows, design, k);
    }
}

tc_status tc_data_write_summary(tc_context *context, FILE *file, const tc_data *data)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, file);
    TC_NEED(context, data);

    TC_TRY(warn(context, data));
    write_text(file, "table", data->description);
    for (size_t i = 0; i < data->notes.count; i++)
        write_text(file, "note", data->notes.item[i]);
    for (size_t i = 0; i < data->rules.count; i++)
        write_text(file, "note", data->rules.item[i]);
    write_genes(file, data);
    write_samples(file, data);
    return TC_OK;
}

tc_status tc_data_write_samples(tc_context *context, FILE *file, const tc_data *data,
                                char separator)
{
    TC_USE_C_LOCALE();
    TC_NEED_HANDLE(context);
    TC_NEED(context, file);
    TC_NEED(context, data);

    static const char *const headings[] = {"sample", "condition", "subject", "batch", "title"};
    bool shown[TC_COUNT(headings)] = {true, true};
    if (!data->sheet_row)
        return TC_REFUSE(context, "%s was not read from a file, so its samples have no names",
                         data->source);
    if (separator != '\t' && separator != ',')
        return TC_REFUSE(context, "the separator must be a tab or a comma");
    for (size_t k = 0; k < data->sheet_rows; k++)
        for (size_t i = 0; i < TC_COUNT(headings); i++)
            shown[i] |= *data->sheet_row[k].text[i] != '\0';

    tc_rows *rows = &(tc_rows){file, .commas = separator == ','};
    TC_EACH_ROW (rows, k, data->sheet_rows) {
        const tc_sheet_row *row = &data->sheet_row[k];
        TC_TEXT(rows, headings[0], *row->text[0] ? row->text[0] : NULL);
        TC_NUMBER(rows, "time", row->time, 15);
        for (size_t i = 1; i < TC_COUNT(headings); i++)
            if (shown[i])
                TC_TEXT(rows, headings[i], row->text[i]);
    }
    return TC_OK;
}
