/* --max-fdr and --top: keeps the genes that change most clearly. */
#ifndef TC_PREPARATION_PRESELECT_H
#define TC_PREPARATION_PRESELECT_H

#include "reading/columns/reading.h"
#include "reading/data/data.h"

/* Applies --max-fdr and --top, and adds to `note`. */
tc_status tc_genes_preselect(tc_reading *reading, tc_data *data, tc_strings *note);

#endif
