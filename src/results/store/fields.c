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

void tc_field_digits(FILE *file, double number, int digits)
{
    char text[TC_DECIMAL_BYTES] = "NA";
    if (!isnan(number))
        tc_decimal_text(number, digits == TC_ALL_DIGITS ? 15 : digits, text);
    if (!isnan(number) && digits == TC_ALL_DIGITS && strtod(text, NULL) != number)
        tc_decimal_text(number, 17, text);
    fputs(text, file);
}

void tc_field_number(FILE *file, double number, int digits)
{
    fputc('\t', file);
    tc_field_digits(file, number, digits);
}
