/* Text and numbers for a terminal. */
#ifndef TC_CLI_PRINT_H
#define TC_CLI_PRINT_H

#include <stdio.h>

/* Prints words from `column` on, breaking lines to fit. */
void print_wrapped(FILE *file, const char *text, int column, int indent);

/* A number to that many decimals, or NA, at the right of a column of this width. */
void print_figure(FILE *file, int width, int decimals, double value);

/* A tab, then a number to that many digits, or NA, as a field of a table on standard output. */
void print_field(double value, int digits);

#endif
