/* Numbers as people write them: with a decimal point or comma, and perhaps grouped digits. */
#ifndef TC_FORMATS_NUMBERS_H
#define TC_FORMATS_NUMBERS_H

#include <stdbool.h>

/* Stands for a workbook's formula whose result was never stored. */
#define TC_UNCALCULATED "=uncalculated"

typedef enum {
    TC_FIELD_NUMBER,
    TC_FIELD_MISSING,
    TC_FIELD_UNDEFINED, /* an infinity, or a spreadsheet's error */
    TC_FIELD_TEXT
} tc_field_kind;

/* Reads a field whose decimal mark is `mark`. The other mark may group thousands if `grouped`, as
 * blanks and apostrophes always may. The value is NaN unless the field is a number. */
tc_field_kind tc_field_read(const char *field, char mark, bool grouped, double *value);

/* The same with whichever mark suits the field. */
tc_field_kind tc_field_guess(const char *field, double *value);

/* Whether a field is one of the ways to write "no value". */
bool tc_field_is_missing(const char *field);

/* Whether it is an instrument's word for that, as Undetermined. Unlike NA, these count as text
 * until their column is known to be a sample. */
bool tc_means_no_value(const char *field);

#endif
