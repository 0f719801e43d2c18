/* The page's first screen, and its figures. */
#ifndef TC_REPORT_PAGE_OPENING_H
#define TC_REPORT_PAGE_OPENING_H

#include "results/report/page_content.h"

/* The headline, and a few sentences on what was found. */
void tc_page_write_answer(FILE *file, const tc_page *page);

/* What the cluster panels show, or why there are none. */
/* What the families, modules and tight clusters are for, and which of them should repeat. */
void tc_page_write_levels(FILE *file, const tc_page *page);

void tc_page_write_guide(FILE *file, const tc_page *page);

void tc_page_write_figures(FILE *file, const tc_page *page, tc_place place);

#endif
