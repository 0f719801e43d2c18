/* The cells of a workbook's sheet. */
#ifndef TC_FORMATS_XLSX_CELLS_H
#define TC_FORMATS_XLSX_CELLS_H

#include "reading/formats/package.h"

/* What a number format makes of a number, as far as that changes its meaning. */
typedef struct {
    enum {
        TC_SHOWN_PLAIN,
        TC_SHOWN_DATE,
        TC_SHOWN_DAY_MONTH, /* as Excel shows the gene MARCH1 */
        TC_SHOWN_CLOCK
    } kind;
    int digits; /* of a format such as 000, which keeps an id's zeros */
} tc_cell_style;

typedef struct {
    tc_package package;
    const char *strings_part, *sheet_part; /* the first may be NULL */
    tc_cell_style *style;
    size_t styles;
    bool from_1904, calculate_on_opening;
} tc_workbook;

/* The sheet as TSV. */
tc_status tc_xlsx_cells(const tc_workbook *book, tc_strings *warnings, char **text);

#endif
