#include "results/store/fields.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/decimal.h"
#include "reading/formats/separator.h"

void tc_field_quote(FILE *file, const char *text)
{
    fputc('"', file);
    for (; *text; text++) {
        if (*text == '"')
            fputc('"', file);
        fputc(*text, file);
    }
    fputc('"', file);
}

void tc_field_write(FILE *file, const char *text)
{
    if (!file || !text)
        return;
    if (strpbrk(text, "\t\"\r\n") || tc_line_is_remark(text))
        tc_field_quote(file, text);
    else
        fputs(text, file);
}

void tc_field_number(FILE *file, double number, int digits)
{
    char text[TC_DECIMAL_BYTES] = "NA";
    if (!isnan(number))
        tc_decimal_text(number, digits == TC_ALL_DIGITS ? 15 : digits, text);
    if (!isnan(number) && digits == TC_ALL_DIGITS && strtod(text, NULL) != number)
        tc_decimal_text(number, 17, text);
    fputc('\t', file);
    fputs(text, file);
}

void tc_field_ordinal(FILE *file, size_t ordinal)
{
    tc_field_number(file, ordinal ? (double)ordinal : NAN, 15);
}

void tc_field_text(FILE *file, const char *text)
{
    fputc('\t', file);
    tc_field_write(file, text && *text ? text : "NA");
}

tc_status tc_field_genes(tc_context *context, FILE *file, const tc_data *data, const size_t *row,
                         size_t count, bool by_symbol)
{
    TC_SCRATCH(scratch, context);
    size_t size = 1;
    char *list;
    for (size_t i = 0; i < count; i++)
        size += strlen(by_symbol ? tc_data_label(data, row[i]) : data->id[row[i]]) + 1;
    TC_NEW(&scratch, list, size);

    char *end = list;
    for (size_t i = 0; i < count; i++)
        end = stpcpy(stpcpy(end, i ? "," : ""),
                     by_symbol ? tc_data_label(data, row[i]) : data->id[row[i]]);
    tc_field_text(file, list);
    return TC_OK;
}
