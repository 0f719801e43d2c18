/* The significant gene sets, for the page. */
#ifndef TC_REPORT_PAGE_TERMS_H
#define TC_REPORT_PAGE_TERMS_H

#include "results/report/page_content.h"

/* The member of the page's JSON that holds the terms. */
void tc_page_write_terms(FILE *file, const tc_enrichment *enrichment);

#endif
