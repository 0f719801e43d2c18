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

/* A tab, then the number to that many significant digits, or NA. */
void tc_field_number(FILE *file, double number, int digits);

/* A tab, then a number that counts from 1, or NA for 0. */
void tc_field_ordinal(FILE *file, size_t ordinal);

/* A tab, then the text, or NA if it is NULL or empty. */
void tc_field_text(FILE *file, const char *text);

#endif
