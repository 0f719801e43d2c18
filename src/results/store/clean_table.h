/* Data in the plain form that needs no options to be read again. */
#ifndef TC_STORE_CLEAN_TABLE_H
#define TC_STORE_CLEAN_TABLE_H

#include <stdio.h>

#include "reading/data/data.h"

/* The header is gene, then [<condition>_]t<time>_r<replicate>. Values get `digits` digits. Genes
 * that preparation dropped are left out. */
tc_status tc_clean_table_write(tc_context *context, FILE *file, const tc_data *data, int digits);

/* The sheet that goes with the clean table of a design with subjects. */
tc_status tc_sample_sheet_write(tc_context *context, FILE *file, const tc_data *data);

#endif
