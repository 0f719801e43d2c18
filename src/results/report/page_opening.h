/* The page's first screen. */
#ifndef TC_REPORT_PAGE_OPENING_H
#define TC_REPORT_PAGE_OPENING_H

#include "results/report/view.h"

/* The headline, and a few sentences on what was found. */
void tc_page_write_answer(FILE *file, const tc_view *view);

/* What the families, modules and tight clusters are for, and which of them should repeat. */
void tc_page_write_levels(FILE *file, const tc_view *view);

/* What the cluster panels show, or why there are none. */
void tc_page_write_guide(FILE *file, const tc_view *view);

#endif
