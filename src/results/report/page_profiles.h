/* The profiles in the page's data. */
#ifndef TC_REPORT_PAGE_PROFILES_H
#define TC_REPORT_PAGE_PROFILES_H

#include "results/report/page_content.h"

/* The members of that JSON that hold the genes' values. */
tc_status tc_page_write_profiles(FILE *file, const tc_page *page);

#endif
