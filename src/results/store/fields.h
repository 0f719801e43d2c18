/* Fields of the tables that we write. */
#ifndef TC_STORE_FIELDS_H
#define TC_STORE_FIELDS_H

#include "reading/data/data.h"
#include "tightcourse/table.h"

enum {
    TC_ALL_DIGITS = 0 /* as many as it takes to read the same number back */
};

/* The text in quotes, whether it needs them or not. */
void tc_field_quote(FILE *file, const char *text);

/* The number to that many significant digits, or NA. */
void tc_field_digits(FILE *file, double number, int digits);

/* The same after a tab. */
void tc_field_number(FILE *file, double number, int digits);

#endif
