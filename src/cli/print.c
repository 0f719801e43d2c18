#include "cli/print.h"

#include <math.h>
#include <string.h>

enum {
    WIDTH = 80
};

void print_wrapped(FILE *file, const char *text, int column, int indent)
{
    while (*text) {
        int length = (int)strcspn(text, " ");
        if (column > indent && column + 1 + length > WIDTH)
            column = fprintf(file, "\n%*s", indent, "") - 1;
        column += fprintf(file, "%s%.*s", column > indent ? " " : "", length, text);
        text += length + (text[length] == ' ');
    }
    fputc('\n', file);
}

void print_figure(FILE *file, int width, int decimals, double value)
{
    if (isnan(value))
        fprintf(file, "%*s", width, "NA");
    else
        fprintf(file, "%*.*f", width, decimals, value);
}

void print_field(double value, int digits)
{
    if (isfinite(value))
        printf("\t%.*g", digits, value);
    else
        fputs(isnan(value) ? "\tNA" : value > 0 ? "\tInf" : "\t-Inf", stdout);
}
