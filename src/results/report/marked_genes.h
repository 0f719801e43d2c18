/* The genes of --mark-genes. */
#ifndef TC_REPORT_MARKED_GENES_H
#define TC_REPORT_MARKED_GENES_H

#include "results/report/view.h"

/* Sets the view's `marked`, and warns of names that are not those of analysed genes. */
tc_status tc_view_mark_genes(tc_pool *pool, const char *given, tc_view *view);

#endif
