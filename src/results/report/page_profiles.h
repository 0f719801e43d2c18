/* The profiles in the page's data. */
#ifndef TC_REPORT_PAGE_PROFILES_H
#define TC_REPORT_PAGE_PROFILES_H

#include "results/report/view.h"
#include "results/store/json.h"

/* The members of that JSON that hold the genes' values. */
tc_status tc_page_put_profiles(tc_context *context, tc_json *json, const tc_view *view);

#endif
