/* What analysis programs add to a table, beside the samples and below the genes. */
#ifndef TC_TABLES_RESULTS_H
#define TC_TABLES_RESULTS_H

#include "reading/tables/roles.h"

/* Makes annotations of the statistics from edgeR, limma, DESeq2 or MetaCycle, and of all but the
 * best intensities from a proteomics program. */
tc_status tc_results_set_aside(tc_reading *reading, const tc_frame *frame, tc_roles *roles);

/* Removes the rows that a proteomics program marks as decoys or contaminants. */
tc_status tc_decoys_remove(tc_reading *reading, tc_frame *frame, const tc_roles *roles);

#endif
