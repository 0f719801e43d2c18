#include "store/fields.h"

#include <math.h>
#include <string.h>

void tc_field_write(FILE *file, const char *text)
{
    if (!strpbrk(text, "\t\"\r\n")) {
        fputs(text, file);
        return;
    }
    fputc('"', file);
    for (; *text; text++) {
        if (*text == '"')
            fputc('"', file);
        fputc(*text, file);
    }
    fputc('"', file);
}

void tc_field_number(FILE *file, double number, int digits)
{
    if (isnan(number))
        fputs("\tNA", file);
    else
        fprintf(file, "\t%.*g", digits, number);
}

void tc_field_ordinal(FILE *file, size_t ordinal)
{
    tc_field_number(file, ordinal ? (double)ordinal : NAN, 15);
}
